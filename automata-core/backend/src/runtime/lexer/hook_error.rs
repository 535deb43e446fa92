//! The error of the user's that a hook has given its token.

use crate::generated::lexer::UserError;

/// It waits here until `values` gives the token. A clone has none unless the error is `Clone`, so
/// that a lexer can be cloned whatever its errors hold.
pub(crate) struct HookError(pub(crate) Option<UserError<'static>>);

impl Clone for HookError {
    #[allow(clippy::used_underscore_items, reason = "one of the two is never used")]
    #[allow(clippy::used_underscore_binding, reason = "only one of them reads it")]
    #[inline]
    fn clone(&self) -> Self {
        // An inherent method is chosen before that of a trait, but only if its bound holds.
        struct Probe<'a, T> {
            _error: &'a Option<T>,
        }
        impl<T: Clone> Probe<'_, T> {
            fn _copy(&self) -> Option<T> {
                self._error.clone()
            }
        }
        trait _Otherwise<T> {
            fn _copy(&self) -> Option<T> {
                None
            }
        }
        impl<T> _Otherwise<T> for Probe<'_, T> {}
        Self(Probe { _error: &self.0 }._copy())
    }
}
