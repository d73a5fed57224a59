//! Schedules as decisions on issue, regional finance ministries and phone apps word them.

use bondcalc::DayCount;

use crate::support::*;

#[test]
fn a_day_count_above_a_table_is_read_as_people_write_it() {
    for (written, expected) in [
        ("365", DayCount::Act365),
        ("365 дней", DayCount::Act365),
        ("Факт/365", DayCount::Act365),
        ("Actual/365F", DayCount::Act365),
        ("ACT / 364", DayCount::Act364),
        ("30Е/360", DayCount::ThirtyE360),
    ] {
        let found = read(format!("Базис: {written}\n\n{CLEAN}"));
        assert_eq!(found.bonds[0].day_count, Some(expected), "{written}");
    }
    assert!(attempt(format!("Базис: act/act\n\n{CLEAN}")).is_err());
}

#[test]
fn a_rate_may_be_given_as_that_of_another_coupon() {
    let with_last_rate = |text: &str| {
        format!(
            "Начало;Окончание;Ставка, % годовых;Погашение\n17.02.2027;19.05.2027;12,5;\n\
             19.05.2027;18.08.2027;11;\n18.08.2027;17.11.2027;{text};1000"
        )
    };
    for (text, rate) in [
        ("Равна ставке первого купона", 12.5),
        ("равна ставке 1-го купона", 12.5),
        ("Равна ставке второго купона", 11.0),
        ("равна ставке предыдущего купона", 11.0),
        ("То же", 11.0),
    ] {
        assert_eq!(read(with_last_rate(text)).bonds[0].coupons[2].rate, Some(rate), "{text}");
    }
    for text in
        ["Равна ставке первого купона минус 0,5 %", "Равна ставке первого купона + 1", "Равна ставке пятого купона"]
    {
        refused(with_last_rate(text), "bad-number");
    }
}

#[test]
fn repayments_may_be_titled_with_the_word_for_percent() {
    let coupons = "Начало\tДата\tКупон\n17.02.2027\t19.05.2027\t31,16\n19.05.2027\t18.08.2027\t31,16\n\
                   18.08.2027\t17.11.2027\t18,70";
    for title in ["Погашение (процентов)", "Погашение, процентов", "Погашение процентов от номинала"]
    {
        let found = read(format!("{coupons}\n\nДата\t{title}\n18.08.2027\t40\n17.11.2027\t60"));
        assert_eq!(found.bonds, [clean_bond()], "{title}");
    }
}

#[test]
fn a_table_with_each_cell_on_its_own_line_is_put_back_into_rows() {
    let cards = CLEAN.replace('\n', "\n\n").replace(',', "\n");
    assert_eq!(read(&cards).bonds, [clean_bond()]);
    assert_eq!(read(format!("График выплат\n{cards}")).bonds, [clean_bond()]);
    // With a cell lost, the figures would slide under the wrong titles.
    assert!(attempt(cards.replace("\n400", "")).is_err());
}
