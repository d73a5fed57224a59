//! What is known of the chance that a bond will not pay.

use crate::engine::{
    base::{Note, NoteKind},
    wire::{Bond, Risk, Trading},
};

/// The worst that the exchange says of the issuer's credit.
#[derive(Clone, Copy, PartialEq)]
pub enum Credit {
    Unflagged,
    HighRisk,
    /// The issuer has missed a payment, but the bond still trades on an ordinary board.
    Defaulted,
    /// The bond trades on the board for defaulted issues, so its schedule says nothing of what it will pay.
    OnDefaultBoard,
}

impl Credit {
    pub(super) fn of(bond: &Bond) -> Self {
        if bond.trading == Some(Trading::DefaultBoard) {
            Self::OnDefaultBoard
        } else if bond.risks.contains(&Risk::Default) || bond.risks.contains(&Risk::TechnicalDefault) {
            Self::Defaulted
        } else if bond.risks.contains(&Risk::High) {
            Self::HighRisk
        } else {
            Self::Unflagged
        }
    }

    pub fn has_defaulted(self) -> bool {
        matches!(self, Self::Defaulted | Self::OnDefaultBoard)
    }
}

/// One warning for each of the bond's risks, the gravest first.
pub(super) fn warnings(bond: &Bond) -> Vec<Note> {
    let has = |risk| bond.risks.contains(&risk);
    let flags = [
        (Credit::of(bond).has_defaulted(), NoteKind::RiskDefault),
        (has(Risk::TechnicalDefault) && !has(Risk::Default), NoteKind::RiskTechnicalDefault),
        (has(Risk::High), NoteKind::RiskHigh),
        (has(Risk::Structured), NoteKind::RiskStructured),
        (has(Risk::Subordinated), NoteKind::RiskSubordinated),
        (has(Risk::QualifiedOnly), NoteKind::RiskQualifiedOnly),
    ];
    flags.into_iter().filter(|(is_set, _)| *is_set).map(|(_, kind)| kind.warning()).collect()
}
