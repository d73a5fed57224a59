//! A formula, set in MathML.

use leptos::prelude::*;

use crate::ui::wording::formula::{Node, formula};

fn set(node: Node) -> AnyView {
    match node {
        Node::Number(digits) => view! { <mn>{digits}</mn> }.into_any(),
        Node::Name(name) => view! { <mi>{name}</mi> }.into_any(),
        Node::Sign(sign) => view! { <mo>{sign.to_string()}</mo> }.into_any(),
        Node::Row(parts) => view! { <mrow>{parts.into_iter().map(set).collect_view()}</mrow> }.into_any(),
        Node::Bracketed(open, inner, close) => set(Node::Row(vec![Node::Sign(open), *inner, Node::Sign(close)])),
        Node::Fraction(over, under) => view! { <mfrac>{set(*over)}{set(*under)}</mfrac> }.into_any(),
        Node::Power(base, exponent) => view! { <msup>{set(*base)}{set(*exponent)}</msup> }.into_any(),
    }
}

/// `text` is on one line, with `/`, `^` and brackets. What is in braces is one symbol.
#[component]
pub fn Formula(text: String) -> impl IntoView {
    view! { <math display="block">{set(formula(&text))}</math> }.into_any()
}
