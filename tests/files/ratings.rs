//! Tables of credit ratings, and how they join a day's bonds. The issuers are made up.

use bondcalc::{Reason, import_ratings};
use serde_json::json;

use crate::screener::{bond, day, screen};

/// Each rating in force as `subject agency grade`.
fn in_force(table: &str) -> Vec<String> {
    let ratings = import_ratings(table.as_bytes()).unwrap();
    let words = |rating: bondcalc::Rating| {
        Some(format!("{} {} {}", rating.isin.or(rating.inn)?, rating.agency?, rating.grade?))
    };
    ratings.into_iter().filter_map(words).collect()
}

#[test]
fn a_grades_spelling_names_its_agency() {
    // The first grade is typed in Cyrillic letters.
    let table = "ISIN;Рейтинг\nRU000B000001;АА-(RU)\nRU000B000002;ruA+\nRU000B000003;BBB.ru\nRU000B000004;BB|ru|";
    let expected = [
        "RU000B000001 АКРА АА-(RU)",
        "RU000B000002 Эксперт РА ruA+",
        "RU000B000003 НКР BBB.ru",
        "RU000B000004 НРА BB|ru|",
    ];
    assert_eq!(in_force(table), expected);
}

#[test]
fn of_a_history_only_the_latest_credit_rating_holds() {
    let table = "ИНН;Вид рейтинга;Рейтинг;Статус;Дата
        274000001;Кредитный рейтинг;BBB|ru|;Понижен;01.02.2026
        274000001;Кредитный рейтинг;A|ru|;Присвоен;01.02.2025
        274000001;ESG-рейтинг;AAA|ru|;Присвоен;01.03.2026
        7700000002;Кредитный рейтинг;AA|ru|;Присвоен;01.02.2024
        7700000002;Кредитный рейтинг;;Отозван;01.02.2025";
    assert_eq!(in_force(table), ["0274000001 НРА BBB|ru|"]);
}

#[test]
fn a_table_may_have_a_column_for_each_agency() {
    let table = "ИНН,АКРА,Эксперт РА\n7700000002,A(RU),ruA-\n7700000003,,ruB";
    assert_eq!(in_force(table), ["7700000002 АКРА A(RU)", "7700000002 Эксперт РА ruA-", "7700000003 Эксперт РА ruB"]);
}

#[test]
fn an_outlook_or_a_full_stop_after_a_grade_is_left_out() {
    for cell in ["A-(RU) (стабильный)", "A-(RU), прогноз негативный", "A-(RU)/Stable", "A-(RU)."]
    {
        assert_eq!(in_force(&format!("ИНН;Рейтинг\n7700000002;{cell}")), ["7700000002 АКРА A-(RU)"]);
    }
}

#[test]
fn a_table_with_no_ratings_is_refused() {
    assert_eq!(import_ratings(b"ISIN;Price\nRU000B000001;99").unwrap_err().code(), "no-ratings");
}

#[test]
fn a_bond_has_the_lower_of_its_own_and_its_issuers_rating() {
    let mut day = day(&[
        bond("RU000B000001", json!({ "EMITENT_INN": "7700000002" })),
        bond("RU000B000002", json!({ "EMITENT_INN": "7700000002" })),
        bond("RU000B000003", json!({ "EMITENT_INN": "7700000002", "SECSUBTYPE": "Субординированные облигации" })),
        bond("RU000B000004", json!({ "EMITENT_INN": "7700000003" })),
        bond("RU000B000005", json!({ "EMITENT_INN": "7700000004" })),
    ]);
    let table = "ISIN;ИНН;Рейтинг\n;7700000002;ruAA\nRU000B000002;7700000002;ruA\n;7700000004;ruD";
    day.set_ratings(&import_ratings(table.as_bytes()).unwrap()).unwrap();

    let rows = screen(&day, json!({ "allow": "all" })).rows;
    let grades: Vec<_> = rows.iter().map(|row| row.rating.as_ref()?.grade.as_deref()).collect();
    // A subordinated bond does not take its issuer's grade.
    assert_eq!(grades, [Some("ruAA"), Some("ruA"), None, None, Some("ruD")]);
    assert_eq!(rows[4].reasons, [Reason::Default]);
}
