//! The encodings that journals and traces share.

#[derive(Clone, Debug, Default)]
pub struct Encoder(pub Vec<u8>);

impl Encoder {
    pub fn number(mut self, value: impl Into<u64>) -> Encoder {
        let mut rest = value.into();
        while rest >= 0x80 {
            self.0.push(rest as u8 | 0x80);
            rest >>= 7;
        }
        self.0.push(rest as u8);
        self
    }

    pub fn numbers(self, values: &[u64]) -> Encoder {
        values.iter().fold(self, |encoder, &value| encoder.number(value))
    }

    pub fn bytes(self, bytes: impl AsRef<[u8]>) -> Encoder {
        let mut encoder = self.number(bytes.as_ref().len() as u64);
        encoder.0.extend(bytes.as_ref());
        encoder
    }
}
