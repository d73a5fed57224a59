//! Reads a formula on one line into the shapes that it is set in.

use std::{iter::Peekable, str::Chars};

#[derive(Debug, PartialEq)]
pub enum Node {
    Number(String),
    Name(String),
    Sign(char),
    Row(Vec<Node>),
    Bracketed(char, Box<Node>, char),
    Fraction(Box<Node>, Box<Node>),
    Power(Box<Node>, Box<Node>),
}

const SIGNS: &str = "+−×=;Σ";
const MARKS: &str = " /^(){}⌊⌋";

type Letters<'a> = Peekable<Chars<'a>>;

impl Node {
    /// A fraction's bar and an exponent's place do the work of round brackets.
    fn bare(self) -> Box<Self> {
        if let Self::Bracketed('(', inner, _) = self { inner } else { Box::new(self) }
    }

    /// `a / b / c` is set as `a` over `b × c`.
    fn over(self, divisor: Self) -> Self {
        let factor =
            |node: Self| if matches!(node, Self::Row(_)) { Self::Bracketed('(', Box::new(node), ')') } else { node };
        match self {
            Self::Fraction(over, under) => {
                Self::Fraction(over, Box::new(Self::Row(vec![factor(*under), Self::Sign('×'), divisor])))
            }
            dividend => Self::Fraction(dividend.bare(), divisor.bare()),
        }
    }
}

pub fn formula(text: &str) -> Node {
    row(&mut text.chars().peekable())
}

fn next_is(letters: &mut Letters, mark: char) -> bool {
    while letters.next_if_eq(&' ').is_some() {}
    letters.next_if_eq(&mark).is_some()
}

/// Up to a closing bracket or the end.
fn row(letters: &mut Letters) -> Node {
    let mut parts = Vec::new();
    while let Some(mut part) = power(letters) {
        while let Some(divisor) = next_is(letters, '/').then(|| power(letters)).flatten() {
            part = part.over(divisor);
        }
        parts.push(part);
    }
    <[Node; 1]>::try_from(parts).map_or_else(Node::Row, |[only]| only)
}

fn power(letters: &mut Letters) -> Option<Node> {
    let base = atom(letters)?;
    Some(match next_is(letters, '^').then(|| atom(letters)).flatten() {
        Some(exponent) => Node::Power(Box::new(base), exponent.bare()),
        None => base,
    })
}

fn atom(letters: &mut Letters) -> Option<Node> {
    Some(match letters.find(|letter| *letter != ' ')? {
        ')' | '⌋' => return None,
        '(' => Node::Bracketed('(', Box::new(row(letters)), ')'),
        '⌊' => Node::Bracketed('⌊', Box::new(row(letters)), '⌋'),
        '{' => Node::Name(letters.take_while(|letter| *letter != '}').collect()),
        sign if SIGNS.contains(sign) => Node::Sign(sign),
        first => {
            let rest =
                std::iter::from_fn(|| letters.next_if(|letter| !SIGNS.contains(*letter) && !MARKS.contains(*letter)));
            let word = [first].into_iter().chain(rest).collect();
            if first.is_ascii_digit() { Node::Number(word) } else { Node::Name(word) }
        }
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn outline(node: &Node) -> String {
        match node {
            Node::Number(text) | Node::Name(text) => text.clone(),
            Node::Sign(sign) => sign.to_string(),
            Node::Row(parts) => parts.iter().map(outline).collect(),
            Node::Bracketed(open, inner, close) => format!("{open}{}{close}", outline(inner)),
            Node::Fraction(over, under) => format!("[{}|{}]", outline(over), outline(under)),
            Node::Power(base, exponent) => format!("{}<{}>", outline(base), outline(exponent)),
        }
    }

    #[test]
    fn fractions_and_powers_keep_their_meaning() {
        for (text, shape) in [
            ("{N} × {C} / 100 × {t} / {YB}", "N×[C|100]×[t|YB]"),
            ("Σ CFᵢ / (1 + {Y} / 100)^(tᵢ / 365) = 546,27", "Σ[CFᵢ|(1+[Y|100])<[tᵢ|365]>]=546,27"),
            ("a / (b + c) / (d − 1)", "[a|(b+c)×(d−1)]"),
            ("⌊{Σ tᵢ·PVᵢ} / (P + A)⌋", "⌊[Σ tᵢ·PVᵢ|P+A]⌋"),
        ] {
            assert_eq!(outline(&formula(text)), shape);
        }
    }
}
