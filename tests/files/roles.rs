//! The cells decide what a column is, a bond that cannot be right is not returned as fine, and the user has the last
//! word.

use bondcalc::{Bond, ColumnRole, ImportOptions, Imported, TableOptions, import_file};

use crate::support::*;

const PERIODS: [&str; 3] = ["17.02.2027;19.05.2027", "19.05.2027;18.08.2027", "18.08.2027;17.11.2027"];

/// The periods of `clean_bond`, with more columns.
fn table(titles: &str, cells: [&str; 3]) -> String {
    let rows = PERIODS.iter().zip(cells).map(|(period, cells)| format!("{period};{cells}\n"));
    format!("Начало;Дата выплаты;{titles}\n{}", rows.collect::<String>())
}

fn payments(bond: &Bond) -> (f64, Vec<Option<f64>>, Vec<Option<f64>>) {
    let repaid = bond.redemptions.iter().map(|repaid| repaid.amount);
    (bond.face, bond.coupons.iter().map(|coupon| coupon.amount).collect(), repaid.collect())
}

fn with_roles(file: &str, roles: &[ColumnRole]) -> Imported {
    let mut options = ImportOptions::default();
    options.tables = vec![TableOptions::new(roles.to_vec())];
    import_file(file.as_bytes(), &options).unwrap()
}

#[test]
fn the_arithmetic_finds_the_roles() {
    for (titles, cells) in [
        ("Купон;Сумма;Погашение", ["1;31,16;", "2;31,16;400", "3;18,70;600"]),
        ("Купон;% от номинала;Погашение", ["31,16;3,116;", "31,16;3,116;400", "18,70;1,87;600"]),
        ("Купон;Итого", ["31,16;31,16", "31,16;431,16", "18,70;618,70"]),
        ("Купон;Номинал", ["31,16;1000", "31,16;1000", "18,70;600"]),
        ("Купон;Номинал", ["31,16;1000", "31,16;600", "18,70;0"]),
        ("Купон;Ставка", ["31,16;12,5", "31,16;12,5", "18,70;12,5"]),
        ("Купон;Погашение, %", ["31,16;", "31,16;40", "18,70;60"]),
    ] {
        let file = table(titles, cells);
        assert_eq!(payments(&read(&file).bonds[0]), payments(&clean_bond()), "{file}");
    }
}

#[test]
fn coupons_and_repayments_in_two_tables_are_one_bond() {
    let coupons = table("Купон", ["31,16", "31,16", "18,70"]);
    let below = format!("{coupons}\nАмортизация\nДата;Сумма\n18.08.2027;400\n17.11.2027;600");
    let beside = table("Купон;;Дата;Погашение", ["31,16;;18.08.2027;400", "31,16;;17.11.2027;600", "18,70"]);
    assert_eq!(read(below).bonds, [clean_bond()]);
    assert_eq!(read(beside).bonds, [clean_bond()]);
}

#[test]
fn a_table_with_several_isins_is_several_bonds() {
    let rows = CLEAN.lines().skip(1).map(|row| format!("RU000A000001,{row}\n"));
    let other = "RU000A000002,2027-03-01,2027-09-01,50,1000";
    let found = read(format!("ISIN,start,end,coupon,redemption\n{other}\n{}", rows.collect::<String>()));
    let of = |isin| payments(found.bonds.iter().find(|bond| bond.isin.as_deref() == Some(isin)).unwrap());
    assert_eq!(of("RU000A000001"), payments(&clean_bond()));
    assert_eq!((found.bonds.len(), of("RU000A000002")), (2, (1000.0, vec![Some(50.0)], vec![Some(1000.0)])));
}

#[test]
fn an_xirr_sheet_gives_the_date_and_the_price() {
    // 28 of the period's 91 days have accrued: 31.16 × 28 / 91 = 9.59, which leaves 980 of 989.59.
    let found =
        read("Дата;Поток\n17.03.2027;-989,59\n19.05.2027;31,16\n18.08.2027;31,16\n17.11.2027;1031,16\nЧИСТВНДОХ;16,6%");
    let listing = &found.listings[0];
    assert_eq!(payments(&found.bonds[0]), (1000.0, vec![Some(31.16); 3], vec![Some(1000.0)]));
    assert_eq!((listing.settlement.unwrap().to_string(), listing.clean_price), ("2027-03-17".into(), Some(98.0)));
}

#[test]
fn a_bond_that_cannot_be_right_is_not_returned_as_fine() {
    for (titles, cells) in [
        ("Купон;Номинал", ["59,84;5,98", "59,84;5,98", "59,84;5,98"]),
        ("Купон;Ставка;Погашение", ["31,16;20;", "31,16;20;", "31,16;20;1000"]),
        ("Купон;Погашение", ["31,16;", "31,16;", "1500;1000"]),
        ("Купон;Погашение;Итого", ["31,16;;31,16", "31,16;400;531,16", "18,70;600;618,70"]),
        ("Купон;Погашение", ["31,16 $;", "31,16 €;", "31,16 $;1000"]),
    ] {
        let file = table(titles, cells);
        let is_doubted = |found: Imported| found.warnings.iter().any(|note| note.is_warning());
        assert!(attempt(&file).map_or(true, is_doubted), "{file}");
    }
}

#[test]
fn two_readings_are_both_named_and_the_option_chooses() {
    use ColumnRole::{Auto, Rate, RateFraction};
    let file = table("Ставка;Погашение", ["0,25;", "0,25;", "0,25;1000"]);
    let message = refused(&file, "ambiguous-column");
    assert!(message.contains("“rate as a fraction”") && message.contains("“rate, % a year”"), "{message}");
    // 91 days at 25% and at 0.25%.
    assert!(["2027-05-19", " 62.33 ", " 0.62 "].iter().all(|part| message.contains(part)), "{message}");
    let rate = |role| with_roles(&file, &[Auto, Auto, role]).bonds[0].coupons[0].rate;
    assert_eq!((rate(Rate), rate(RateFraction)), (Some(0.25), Some(25.0)));
}

#[test]
fn a_table_with_no_header_is_read_by_its_roles() {
    use ColumnRole::{Coupon, Date, Redemption, Start};
    let file = CLEAN.split_once('\n').unwrap().1;
    refused(file, "no-header");
    assert_eq!(with_roles(file, &[Start, Date, Coupon, Redemption]).bonds, [clean_bond()]);
}

#[test]
fn a_rate_beside_a_falling_balance_is_no_table_of_key_rates() {
    let found = read("Date;Rate;Balance\n19.05.2027;12,5;1000\n18.08.2027;12,5;600\n17.11.2027;12,5;0");
    assert_eq!((found.market.key_rate.len(), payments(&found.bonds[0]).2), (0, vec![Some(400.0), Some(600.0)]));
}

#[test]
fn a_coupon_of_over_a_thousand_stays_out_of_the_face() {
    let bond = &read(table("Сумма выплаты", ["1067,50", "1067,50", "21167,50"])).bonds[0];
    assert_eq!((bond.face, bond.coupons[2].amount), (20_000.0, Some(1167.5)));
}
