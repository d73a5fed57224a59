//! What a title says, in Russian or English.

use crate::import::letters::{fold, says};

/// The role of each column: the first of `rules` whose patterns its title holds.
pub struct Roles<R>(Vec<Option<R>>);

impl<R: Copy + PartialEq> Roles<R> {
    pub fn new(header: &[String], rules: &[(R, &str)]) -> Self {
        Self(
            header
                .iter()
                .map(|title| rules.iter().find(|(_, patterns)| says(title, patterns)).map(|(role, _)| *role))
                .collect(),
        )
    }

    pub fn all(&self, role: R) -> impl Iterator<Item = usize> {
        (0..self.0.len()).filter(move |place| self.0[*place] == Some(role))
    }

    pub fn first(&self, role: R) -> Option<usize> {
        self.all(role).next()
    }
}

/// Something that a schedule's title can mention.
#[derive(Clone, Copy, PartialEq)]
pub enum Word {
    Date,
    Start,
    End,
    Record,
    Paid,
    Coupon,
    Repayment,
    Face,
    Outstanding,
    Percent,
    Rate,
    Yield,
    Amount,
    Total,
    Days,
    Put,
    Call,
    Bond,
    /// Figures that are not the bond's terms.
    Unrelated,
}

const PATTERNS: [(Word, &str); 19] = [
    (Word::Date, "дата|даты|date|dt.|d0.|день+выплат|paymentdate|coupondate|recorddate|startdate|enddate"),
    (Word::Start, "начал|start|begin|from.|дата+с.|periodstart"),
    (Word::End, "оконч|конец|конца|end.|enddate|periodend|дата+по."),
    (Word::Record, "фиксац|реестр|отсечк|record|regist|ex.|exdate|fix."),
    (Word::Paid, "выплат|платеж|pay|paid"),
    (Word::Coupon, "купон|coupon|cpn|interest|проценты|процентов|доход."),
    (
        Word::Repayment,
        "погаш|гашени|аморт|redemp|redeem|amorti|principal|repay|maturity|возврат|основн+долг|тело.|тела.",
    ),
    (Word::Face, "номинал|face|par.|nominal|notional"),
    (Word::Outstanding, "остат|непогаш|outstanding|remain|balance|номинал+после|номинал+до.|face+after|face+before"),
    (Word::Percent, "%|pct|prc|percent|процент.|процентах|доля"),
    (Word::Rate, "ставк|rate.|couponrate|годовых|annual"),
    (Word::Yield, "доходн|дох.|yield|ytm"),
    (Word::Amount, "сумм|размер|выплат|платеж|объем|поступлен|amount|payment|payout|value.|sum.|size."),
    (Word::Total, "итого|всего|общая|поток|total|flow|cashflow|cf."),
    (Word::Days, "дней|дни.|дн.|days|длительн|продолжит|купонный+период|coupon+period"),
    (Word::Put, "оферт|put.|offer"),
    (Word::Call, "колл|call."),
    (
        Word::Bond,
        "isin|bond.|secid|ticker|security|figi|name.|облигация|бумага|выпуск.|тикер|код.|назван|наимен|инструмент",
    ),
    (
        Word::Unrelated,
        "№|#|no.|n.|номер|number|приведен|present|pv.|дисконт|discount|прогноз|forecast|нкд|accrued|накопл|нараст|\
         cumul|статус|status|налог|ндфл|tax|net.|чист|руки.|колич|кол.|qty|quantity|лот|цена|price|комисс|fee|курс",
    ),
];
/// «Процентов» is a unit in these places, and elsewhere means interest: «Погашение (процентов)», «Выплата процентов».
const PERCENT_AS_UNIT: [&str; 4] = ["(процентов", ", процентов", "процентов от", "процентов годовых"];
const BEFORE_TAX: &str = "до.+налог|до.+ндфл|до.+вычет|before+tax|pre+tax|gross";
/// What a column is about, as against how it is measured.
const TOPICS: [Word; 8] =
    [Word::Coupon, Word::Repayment, Word::Outstanding, Word::Total, Word::Days, Word::Put, Word::Call, Word::Unrelated];
pub const DATES: [Word; 4] = [Word::Date, Word::Start, Word::End, Word::Record];
pub const MONEY: [Word; 9] = [
    Word::Coupon,
    Word::Repayment,
    Word::Face,
    Word::Percent,
    Word::Rate,
    Word::Amount,
    Word::Total,
    Word::Put,
    Word::Call,
];

/// A set of [`Word`].
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Words(u32);

impl Words {
    pub fn of(title: &str) -> Self {
        // A title such as `couponDate` is two words.
        let mut spaced = String::new();
        for letter in title.chars().take(200) {
            if letter.is_ascii_uppercase() && spaced.ends_with(|last: char| last.is_ascii_lowercase()) {
                spaced.push(' ');
            }
            spaced.push(letter);
        }
        let mut title = fold(&spaced);
        if PERCENT_AS_UNIT.iter().any(|unit| title.contains(unit)) {
            title = title.replace("процентов", "%");
        }
        let mut words = PATTERNS
            .iter()
            .filter(|(_, patterns)| says(&title, patterns))
            .fold(Self::default(), |words, (word, _)| words.with(*word));
        if says(&title, BEFORE_TAX) {
            words = words.without(&[Word::Unrelated]);
        }
        let is_face_paid =
            words.has(Word::Face) && words.has(Word::Paid) && !words.has_any(&[Word::Percent, Word::Coupon]);
        if is_face_paid { words.with(Word::Repayment) } else { words }
    }

    pub fn has(self, word: Word) -> bool {
        self.0 & 1 << word as u32 != 0
    }

    pub fn has_any(self, words: &[Word]) -> bool {
        words.iter().any(|word| self.has(*word))
    }

    pub fn with(self, word: Word) -> Self {
        Self(self.0 | 1 << word as u32)
    }

    fn without(self, words: &[Word]) -> Self {
        Self(words.iter().fold(self.0, |set, word| set & !(1 << *word as u32)))
    }

    pub fn has_topic(self) -> bool {
        self.has_any(&TOPICS)
    }

    /// Adds the words of the title above this one. If this title has a topic of its own, the upper one's is left out.
    pub fn under(self, upper: Self) -> Self {
        let inherited = if self.has_topic() { upper.without(&TOPICS) } else { upper };
        Self(self.0 | inherited.0)
    }
}

/// What a cell in a column of kinds says that its row is.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Event {
    #[default]
    Unstated,
    Coupon,
    Repayment,
    CouponAndRepayment,
    Put,
    Call,
    Purchase,
    /// A tax or a fee.
    Charge,
    /// Something of an account, not of a bond.
    Transfer,
}

impl Event {
    pub fn of(cell: &str) -> Self {
        let text = fold(cell);
        let words = Words::of(cell);
        let is_repayment = words.has_any(&[Word::Repayment, Word::Face]) || says(&text, "mty.");
        match (words.has(Word::Coupon), is_repayment) {
            _ if says(&text, "пополнен|вывод|перевод|дивиденд|продаж|deposit|withdraw|transfer|dividend|sell|sale") => {
                Self::Transfer
            }
            _ if says(&text, "налог|ндфл|комисс|tax|fee") && !says(&text, BEFORE_TAX) => Self::Charge,
            _ if says(&text, "покупк|купля|purchase|buy.|bought") => Self::Purchase,
            _ if words.has(Word::Call) => Self::Call,
            (false, _) if words.has(Word::Put) => Self::Put,
            // Brokers write «погашение купона» for a coupon alone.
            (true, true) if text.contains(['+', '/', ',', '&']) || says(&text, "и.|с.|and.|with.") => {
                Self::CouponAndRepayment
            }
            (true, _) => Self::Coupon,
            (false, true) => Self::Repayment,
            (false, false) => Self::Unstated,
        }
    }

    pub fn is_payment(self) -> bool {
        matches!(self, Self::Coupon | Self::Repayment | Self::CouponAndRepayment)
    }
}

/// The text without the apostrophe that an export puts before what starts like a formula.
pub fn unguarded(text: &str) -> &str {
    text.strip_prefix('\'').unwrap_or(text)
}
