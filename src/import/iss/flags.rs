//! What ISS says of a bond's issuer and its risks.

use super::security::Security;
use crate::engine::{Issuer, Risk};

/// Each risk with the columns that flag it: that of the description, and that of the site's whole-market file.
const FLAG_COLUMNS: [(Risk, &[&str]); 4] = [
    (Risk::Default, &["hasdefault"]),
    (Risk::TechnicalDefault, &["hastechnicaldefault"]),
    (Risk::High, &["highrisk", "high_risk"]),
    (Risk::QualifiedOnly, &["isqualifiedinvestors", "is_qualified_investors"]),
];

/// Each risk with the stems that name it in the bond's type. ISS changes the wording from time to time.
const TYPE_STEMS: [(Risk, &[&str]); 2] = [(Risk::Structured, &["структурн"]), (Risk::Subordinated, &["субординир"])];

/// How the short names of the Finance Ministry's external bonds start: the original ones, and those that replace them.
const FINANCE_MINISTRY_NAMES: [&str; 2] = ["RUS-", "РФ ЗО"];

pub fn risks(security: &Security) -> Vec<Risk> {
    let is_set = |column: &&str| security.text(column).is_some_and(|flag| matches!(flag, "1" | "true" | "True"));
    let mut risks = Vec::new();
    for (risk, columns) in FLAG_COLUMNS {
        if columns.iter().any(is_set) {
            risks.push(risk);
        }
    }
    for (risk, stems) in TYPE_STEMS {
        if security.says(stems) {
            risks.push(risk);
        }
    }
    risks
}

/// The kind of issuer, where the bond's names show one that tax treats apart.
pub fn issuer(security: &Security) -> Option<Issuer> {
    let short_name = security.text("shortname").unwrap_or_default();
    let is_named_so = FINANCE_MINISTRY_NAMES.iter().any(|start| short_name.starts_with(start));
    // The full name calls them «облигации внешнего облигационного займа».
    (is_named_so || security.says(&["овоз рф"])).then_some(Issuer::FinanceMinistry)
}
