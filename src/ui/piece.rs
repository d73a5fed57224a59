//! Code that is downloaded only when it is needed.

/// A piece failed to download, or stalled. Asking again tries again.
pub struct Unloaded;

#[cfg(feature = "split")]
impl From<wasm_split_helpers::SplitLoaderError> for Unloaded {
    fn from(_: wasm_split_helpers::SplitLoaderError) -> Self {
        Self
    }
}

/// Declares `async fn NAME() -> Result<TYPE, Unloaded>`, which downloads a piece and returns a pointer to a function in
/// it. Whatever only that function reaches is in the piece. A build without the feature `split` has it at hand.
macro_rules! piece {
    ($(fn $name:ident in $piece:ident: $kind:ty = $function:expr;)*) => {$(
        #[cfg(feature = "split")]
        #[wasm_split_helpers::wasm_split($piece, fallible)]
        fn $name() -> std::result::Result<$kind, $crate::ui::piece::Unloaded> {
            Ok($function)
        }

        #[cfg(not(feature = "split"))]
        async fn $name() -> std::result::Result<$kind, $crate::ui::piece::Unloaded> {
            Ok($function)
        }
    )*};
}

pub(super) use piece;
