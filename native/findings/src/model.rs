//! The ways to rank, by the names that users give them.

use strum::{IntoStaticStr, VariantArray};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    Default,
    Paper,
    Formula(Formula),
}

impl Model {
    pub fn all() -> impl Iterator<Item = Model> {
        [Model::Default, Model::Paper].into_iter().chain(Formula::VARIANTS.iter().copied().map(Model::Formula))
    }

    pub fn named(name: &str) -> Option<Model> {
        Model::all().find(|model| model.name() == name)
    }

    pub fn name(self) -> &'static str {
        match self {
            Model::Default => "default",
            Model::Paper => "paper",
            Model::Formula(formula) => formula.into(),
        }
    }
}

/// docs/formulas.md defines each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, IntoStaticStr, VariantArray)]
#[strum(serialize_all = "lowercase")]
pub enum Formula {
    Anderberg,
    Barinel,
    DStar,
    Ideal,
    Jaccard,
    Kulczynski2,
    Naish1,
    Ochiai,
    Ochiai2,
    Opt,
    RogersTanimoto,
    RusselRao,
    Sbi,
    SimpleMatching,
    SorensenDice,
    Tarantula,
}
