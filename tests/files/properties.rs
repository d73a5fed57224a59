//! One schedule, however it is saved or damaged.

use proptest::{prelude::*, sample::select};

use crate::support::*;

const ROWS: [([u32; 3], [u32; 3], &str, &str); 3] = [
    ([2027, 2, 17], [2027, 5, 19], "31.16", "0"),
    ([2027, 5, 19], [2027, 8, 18], "31.16", "400.00"),
    ([2027, 8, 18], [2027, 11, 17], "18.70", "600"),
];

fn spelled([y, m, d]: [u32; 3], style: usize) -> String {
    let short = y % 100;
    let styles = [
        format!("{y}-{m:02}-{d:02}"),
        format!("{d:02}.{m:02}.{y}"),
        format!("{m}/{d}/{short}"),
        format!("{d}/{m}/{y} 0:00"),
        format!("{y}{m:02}{d:02}"),
    ];
    styles[style].clone()
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn any_way_of_saving_gives_the_clean_bond(
        separator in select(vec![",", ";", "\t", "|"]),
        line_end in select(vec!["\n", "\r\n", "\r"]),
        header in select(vec![["Start", "END", "Coupon", "Principal"], ["начало", "Дата выплаты", "КУПОН, ₽", "Погашение"]]),
        (date_style, mark, unit) in (0..5usize, select(vec![".", ","]), select(vec!["", " ₽", "\u{a0}руб."])),
        columns in Just(vec![0, 1, 2, 3]).prop_shuffle(),
        rows in Just(ROWS.to_vec()).prop_shuffle(),
        title in select(vec!["", "График платежей на 20.12.2026"]),
    ) {
        let money = |text: &str| text.replace('.', mark) + unit;
        let line = |cells: [String; 4]| columns.iter().map(|i| format!("\"{}\"", cells[*i])).collect::<Vec<_>>().join(separator);
        let body = rows.iter().map(|(start, end, coupon, repaid)| line([spelled(*start, date_style), spelled(*end, date_style), money(coupon), money(repaid)]));
        let file = [title.into(), line(header.map(String::from))].into_iter().chain(body).collect::<Vec<_>>().join(line_end);
        prop_assert_eq!(read(file).bonds, [clean_bond()]);
    }

    #[test]
    fn a_damaged_file_is_read_or_refused_with_words(edits in prop::collection::vec((0..CLEAN.len(), any::<u8>()), 1..6)) {
        let mut file = CLEAN.as_bytes().to_vec();
        edits.into_iter().for_each(|(at, byte)| file[at] = byte);
        if let Err(error) = attempt(file) {
            prop_assert!(!error.to_string().ends_with(error.code()), "{error}");
        }
    }
}
