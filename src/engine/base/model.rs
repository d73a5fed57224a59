//! The attributes that every request and result type shares.
//!
//! Both kinds are `non_exhaustive`, so that a later release can add a field or a variant.

macro_rules_attribute::attribute_alias! {
    #[apply(Input!)] =
        #[serde_with_macros::skip_serializing_none]
        #[derive(Clone, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "api", derive(tsify::Tsify))]
        #[serde(rename_all = "camelCase", deny_unknown_fields)]
        #[non_exhaustive];

    #[apply(Output!)] =
        #[serde_with_macros::skip_serializing_none]
        #[derive(Clone, Debug, PartialEq, serde::Serialize)]
        #[cfg_attr(feature = "api", derive(tsify::Tsify))]
        #[serde(rename_all = "camelCase")]
        #[non_exhaustive];

    #[apply(Choice!)] =
        #[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
        #[cfg_attr(feature = "api", derive(tsify::Tsify))]
        #[serde(rename_all = "kebab-case")]
        #[non_exhaustive];
}

pub(crate) use macro_rules_attribute::apply;
