//! The one way to name a line of code.

use serde::{Deserialize, Serialize};

use crate::names::{MethodName, file_name};
use crate::text;

/// A line of main code or of test code, as a class file names it, with the source file that this was found to mean.
#[derive(Clone, Debug, Default, PartialEq, Deserialize, Serialize)]
#[serde(default, rename_all = "camelCase")]
pub struct Place {
    /// The package's folder and the source file's name, such as `com/shop/Cart.java`.
    pub file: String,
    /// Where its class was compiled to, such as `coast/target/classes/` or `META-INF/versions/17`. Empty unless
    /// there are other classes of that name.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub origin: String,
    /// From the project's root, with `/` separators. The stages leave it to the verdict, which looks each file up once.
    pub path: Option<String>,
    pub line: u32,
    /// Such as `com.shop.Cart.total(int)`.
    pub method: String,
    #[serde(rename = "testCode")]
    pub is_test_code: bool,
}

impl Place {
    /// What tells one line from all others.
    pub fn key(&self) -> (&str, u32, &str) {
        (&self.file, self.line, &self.origin)
    }

    pub fn path_or_file(&self) -> &str {
        self.path.as_deref().unwrap_or(&self.file)
    }

    /// Java IDEs link a stack frame to its source, whatever the console's working directory is.
    pub fn stack_frame(&self, show_class: fn(&str) -> &str) -> String {
        let MethodName { class, name } = MethodName::of(&self.method);
        // It is never cut, since half a name links to nothing.
        text::one_line(&format!("{}.{name}({}:{})", show_class(class), file_name(&self.file), self.line), usize::MAX)
    }
}
