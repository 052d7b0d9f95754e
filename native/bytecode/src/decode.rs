//! Maps each JVM instruction to an [`Op`].

use noak::MStr;
use noak::reader::attributes::{BootstrapMethod, RawInstruction};
use noak::reader::cpool::{self, ConstantPool, Index, Item};

use crate::class::ClassError;
use crate::descriptor::{Signature, Type};
use crate::instruction::{Call, Dispatch, Field, Literal, Op, Operator, Position};

pub(crate) struct Decoder<'d, 'a> {
    pub pool: &'d ConstantPool<'a>,
    pub bootstraps: &'d [BootstrapMethod<'a>],
    /// The byte offset of each instruction.
    pub offsets: &'d [u32],
}

pub(crate) fn text(value: &MStr) -> String {
    value.to_str().map_or_else(|| value.chars_lossy().collect(), str::to_owned)
}

impl<'a> Decoder<'_, 'a> {
    pub fn position(&self, offset: i64) -> Result<Position, ClassError> {
        let found = u32::try_from(offset).ok().and_then(|offset| self.offsets.binary_search(&offset).ok());
        found.map(|index| index as Position).ok_or(ClassError::Malformed("an offset inside an instruction"))
    }

    #[rustfmt::skip]
    pub fn op(&self, instruction: &RawInstruction<'a>, at: u32) -> Result<Op, ClassError> {
        use RawInstruction::*;
        let target = |jump: i32| self.position(i64::from(at) + i64::from(jump));
        let compute = |operator, pops, pushes| Op::Compute { operator, pops, pushes };
        let small = |value| Op::Constant { slots: 1, literal: Literal::Small(value) };
        let load = |local: u16, slots| Op::Load { local, slots };
        let store = |local: u16, slots| Op::Store { local, slots };
        Ok(match *instruction {
            Nop => Op::Nop,
            AConstNull => Op::Null,
            IConstM1 => small(-1), IConst0 => small(0), IConst1 => small(1), IConst2 => small(2),
            IConst3 => small(3), IConst4 => small(4), IConst5 => small(5),
            BIPush { value } => small(value.into()),
            SIPush { value } => small(value),
            LdC { index } | LdCW { index } => Op::Constant { slots: 1, literal: self.literal(index)? },
            FConst0 | FConst1 | FConst2 => Op::Constant { slots: 1, literal: Literal::Other },
            LConst0 | LConst1 | DConst0 | DConst1 | LdC2W { .. } => Op::Constant { slots: 2, literal: Literal::Other },

            ALoad { index } | ILoad { index } | FLoad { index } => load(index.into(), 1),
            ALoadW { index } | ILoadW { index } | FLoadW { index } => load(index, 1),
            LLoad { index } | DLoad { index } => load(index.into(), 2),
            LLoadW { index } | DLoadW { index } => load(index, 2),
            ALoad0 | ILoad0 | FLoad0 => load(0, 1),
            ALoad1 | ILoad1 | FLoad1 => load(1, 1),
            ALoad2 | ILoad2 | FLoad2 => load(2, 1),
            ALoad3 | ILoad3 | FLoad3 => load(3, 1),
            LLoad0 | DLoad0 => load(0, 2),
            LLoad1 | DLoad1 => load(1, 2),
            LLoad2 | DLoad2 => load(2, 2),
            LLoad3 | DLoad3 => load(3, 2),

            AStore { index } | IStore { index } | FStore { index } => store(index.into(), 1),
            AStoreW { index } | IStoreW { index } | FStoreW { index } => store(index, 1),
            LStore { index } | DStore { index } => store(index.into(), 2),
            LStoreW { index } | DStoreW { index } => store(index, 2),
            AStore0 | IStore0 | FStore0 => store(0, 1),
            AStore1 | IStore1 | FStore1 => store(1, 1),
            AStore2 | IStore2 | FStore2 => store(2, 1),
            AStore3 | IStore3 | FStore3 => store(3, 1),
            LStore0 | DStore0 => store(0, 2),
            LStore1 | DStore1 => store(1, 2),
            LStore2 | DStore2 => store(2, 2),
            LStore3 | DStore3 => store(3, 2),
            IInc { index, .. } => Op::Increment { local: index.into() },
            IIncW { index, .. } => Op::Increment { local: index },

            IAdd | ISub | IMul | FAdd | FSub | FMul => compute(Operator::Arithmetic, 2, 1),
            LAdd | LSub | LMul | DAdd | DSub | DMul => compute(Operator::Arithmetic, 4, 2),
            INeg | FNeg => compute(Operator::Arithmetic, 1, 1),
            LNeg | DNeg => compute(Operator::Arithmetic, 2, 2),
            IDiv | FDiv => compute(Operator::Divide, 2, 1),
            LDiv | DDiv => compute(Operator::Divide, 4, 2),
            IRem | FRem => compute(Operator::Remainder, 2, 1),
            LRem | DRem => compute(Operator::Remainder, 4, 2),
            IAnd | IOr | IXor => compute(Operator::Bitwise, 2, 1),
            LAnd | LOr | LXor => compute(Operator::Bitwise, 4, 2),
            IShL | IShR | IUShR => compute(Operator::Shift, 2, 1),
            LShL | LShR | LUShR => compute(Operator::Shift, 3, 2),
            FCmpG | FCmpL => compute(Operator::Compare, 2, 1),
            LCmp | DCmpG | DCmpL => compute(Operator::Compare, 4, 1),
            F2I | I2S => compute(Operator::Truncate, 1, 1),
            F2L => compute(Operator::Truncate, 1, 2),
            L2I | D2I | D2F => compute(Operator::Truncate, 2, 1),
            D2L => compute(Operator::Truncate, 2, 2),
            I2B | I2C | I2F => compute(Operator::Convert, 1, 1),
            I2L | I2D | F2D => compute(Operator::Convert, 1, 2),
            L2F => compute(Operator::Convert, 2, 1),
            L2D => compute(Operator::Convert, 2, 2),
            InstanceOf { .. } => compute(Operator::InstanceOf, 1, 1),
            ArrayLength => compute(Operator::ArrayLength, 1, 1),

            Pop | MonitorEnter | MonitorExit => Op::Pop { slots: 1 },
            Pop2 => Op::Pop { slots: 2 },
            Dup => Op::Dup { slots: 1, beneath: 0 },
            DupX1 => Op::Dup { slots: 1, beneath: 1 },
            DupX2 => Op::Dup { slots: 1, beneath: 2 },
            Dup2 => Op::Dup { slots: 2, beneath: 0 },
            Dup2X1 => Op::Dup { slots: 2, beneath: 1 },
            Dup2X2 => Op::Dup { slots: 2, beneath: 2 },
            Swap => Op::Swap,

            CheckCast { .. } => Op::Cast,
            New { .. } => Op::New,
            NewArray { .. } | ANewArray { .. } => Op::NewArray { dimensions: 1 },
            MultiANewArray { dimensions, .. } => Op::NewArray { dimensions },
            AALoad | BALoad | CALoad | SALoad | IALoad | FALoad => Op::ArrayLoad { slots: 1 },
            LALoad | DALoad => Op::ArrayLoad { slots: 2 },
            AAStore | BAStore | CAStore | SAStore | IAStore | FAStore => Op::ArrayStore { slots: 1 },
            LAStore | DAStore => Op::ArrayStore { slots: 2 },
            GetField { index } => Op::GetField(self.field(index)?),
            PutField { index } => Op::PutField(self.field(index)?),
            GetStatic { index } => Op::GetStatic(self.field(index)?),
            PutStatic { index } => Op::PutStatic(self.field(index)?),

            InvokeStatic { index } => self.invoke(index.as_u16(), false)?,
            InvokeSpecial { index } => self.invoke(index.as_u16(), true)?,
            InvokeVirtual { index } => self.invoke(index.as_u16(), true)?,
            InvokeInterface { index, .. } => self.invoke(index.as_u16(), true)?,
            InvokeDynamic { index } => self.invoke_dynamic(index)?,

            IfEq { offset } | IfNe { offset } | IfLt { offset } | IfGe { offset } | IfGt { offset } | IfLe { offset }
            | IfNull { offset } | IfNonNull { offset } => Op::If { pops: 1, target: target(offset.into())? },
            IfICmpEq { offset } | IfICmpNe { offset } | IfICmpLt { offset } | IfICmpGe { offset }
            | IfICmpGt { offset } | IfICmpLe { offset } | IfACmpEq { offset } | IfACmpNe { offset } => {
                Op::If { pops: 2, target: target(offset.into())? }
            }
            LookupSwitch(ref table) => {
                switch(table.pairs().map(|pair| pair.offset()).chain([table.default_offset()]).map(target))?
            }
            TableSwitch(ref table) => {
                // Counted here, because noak's iterator runs on past a last key of i32::MAX.
                let count = (i64::from(table.high()) - i64::from(table.low()) + 1).max(0) as usize;
                switch(table.pairs().take(count).map(|pair| pair.offset()).chain([table.default_offset()]).map(target))?
            }
            Goto { offset } => Op::Goto(target(offset.into())?),
            GotoW { offset } => Op::Goto(target(offset)?),
            JSr { offset } => Op::Jsr(target(offset.into())?),
            JSrW { offset } => Op::Jsr(target(offset)?),
            Ret { .. } | RetW { .. } => Op::Ret,
            Return => Op::Return { slots: 0 },
            AReturn | IReturn | FReturn => Op::Return { slots: 1 },
            LReturn | DReturn => Op::Return { slots: 2 },
            AThrow => Op::Throw,
        })
    }

    fn literal(&self, index: Index<Item<'a>>) -> Result<Literal, ClassError> {
        Ok(match self.pool.get(index)? {
            Item::String(string) => Literal::Text(text(self.pool.retrieve(string.string)?).into()),
            _ => Literal::Other,
        })
    }

    fn field(&self, index: Index<cpool::FieldRef<'a>>) -> Result<Box<Field>, ClassError> {
        let field = self.pool.retrieve(index)?;
        let kind = Type::of(&text(field.name_and_type.descriptor));
        Ok(Box::new(Field { owner: text(field.class.name), name: text(field.name_and_type.name), kind }))
    }

    /// A method's class, name and descriptor.
    fn member(&self, index: u16) -> Result<[String; 3], ClassError> {
        let (class, member) = match self.pool.get(Index::<Item>::new(index)?)? {
            Item::MethodRef(method) => (method.class, method.name_and_type),
            Item::InterfaceMethodRef(method) => (method.class, method.name_and_type),
            _ => return Err(ClassError::Malformed("a call to something that is not a method")),
        };
        let member = self.pool.retrieve(member)?;
        Ok([self.pool.retrieve(class)?.name, member.name, member.descriptor].map(text))
    }

    fn invoke(&self, index: u16, has_receiver: bool) -> Result<Op, ClassError> {
        let [owner, name, descriptor] = self.member(index)?;
        let signature = Signature::new(&descriptor, has_receiver);
        checked(Call { owner, name, descriptor, signature, dispatch: Dispatch::Method })
    }

    fn invoke_dynamic(&self, index: Index<cpool::InvokeDynamic<'a>>) -> Result<Op, ClassError> {
        let site = self.pool.retrieve(index)?;
        let bootstrap = self.bootstraps.get(usize::from(site.bootstrap_method_attr));
        let bootstrap = bootstrap.ok_or(ClassError::Malformed("a missing bootstrap method"))?;
        let [owner, ..] = self.member(self.pool.get(bootstrap.method_ref())?.reference.as_u16())?;
        let mut dispatch = Dispatch::Dynamic;
        if owner == "java/lang/invoke/LambdaMetafactory"
            && let Some(implementation) = bootstrap.arguments().into_iter().nth(1)
            && let Item::MethodHandle(handle) = self.pool.get(implementation?)?
        {
            let [_, target, _] = self.member(handle.reference.as_u16())?;
            dispatch = Dispatch::Lambda { target };
        }
        let (name, descriptor) = (text(site.name_and_type.name), text(site.name_and_type.descriptor));
        let signature = Signature::new(&descriptor, false);
        checked(Call { owner, name, descriptor, signature, dispatch })
    }
}

/// Replay counts on a constructor's first operand being its object.
fn checked(call: Call) -> Result<Op, ClassError> {
    if call.name == "<init>" && !call.signature.has_receiver {
        return Err(ClassError::Malformed("a constructor call without an object"));
    }
    Ok(Op::Invoke(Box::new(call)))
}

fn switch(targets: impl Iterator<Item = Result<Position, ClassError>>) -> Result<Op, ClassError> {
    let mut targets = targets.collect::<Result<Vec<_>, _>>()?;
    targets.sort_unstable();
    targets.dedup();
    Ok(Op::Switch(targets.into()))
}
