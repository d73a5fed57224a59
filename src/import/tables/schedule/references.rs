//! Cells that name another row's figure in place of their own, as a decision on issue does: «Равна ставке первого
//! купона».

use crate::import::letters::says;

const SAME: &str = "равн|аналогичн|как.|equal|same.";
/// With any of these, the cell is a formula and no plain repeat.
const ARITHMETIC: &str = "плюс|минус|увелич|уменьш|plus|minus|less.|%";
const PREVIOUS: &str = "предыдущ|предшеств|previous|above.";
const DITTO: [&str; 5] = ["то же", "-//-", "-\"-", "〃", "ditto"];
const ORDINALS: [&str; 6] = ["перв|first", "втор|second", "трет|third", "четверт|fourth", "пят|fifth", "шест|sixth"];

/// The figure that a cell repeats, given its text in lower case and the figures of the rows above it.
pub fn repeated_figure(text: &str, above: &[Option<f64>]) -> Option<f64> {
    let is_repeat = says(text, SAME) && !text.contains('+') && !says(text, ARITHMETIC);
    if DITTO.contains(&text) || is_repeat && says(text, PREVIOUS) {
        return *above.last()?;
    }
    if !is_repeat {
        return None;
    }
    *above.get(named_row(text)?)?
}

/// The row that a text names by one ordinal, in words or in digits, counted from 0.
fn named_row(text: &str) -> Option<usize> {
    let in_words = ORDINALS.iter().enumerate().filter(|(_, stems)| says(text, stems)).map(|(row, _)| row);
    let digits = text.split(|letter: char| !letter.is_ascii_digit());
    let in_digits = digits.filter_map(|digits| digits.parse::<usize>().ok()?.checked_sub(1));
    let rows: Vec<usize> = in_words.chain(in_digits).collect();
    let is_past_the_listed_ordinals = text.contains("дцат") || text.contains("десят");
    if rows.len() == 1 && !is_past_the_listed_ordinals { Some(rows[0]) } else { None }
}
