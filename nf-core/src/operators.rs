//! The operator boilerplate, written once.

use crate::{Budget, Result};

/// Given `&T op &T`, implements the three forms with owned operands and `op=`.
#[doc(hidden)]
#[macro_export]
macro_rules! forward_operators {
    ([$($generics:tt)*] $type:ty: $op:ident $(, $rest:ident)*) => {
        $crate::forward_operators!(@named $op [$($generics)*] $type);
        $crate::forward_operators!([$($generics)*] $type: $($rest),*);
    };
    ([$($generics:tt)*] $type:ty:) => {};
    (@named Add $($rest:tt)*) => { $crate::forward_operators!(@binary Add add AddAssign add_assign $($rest)*); };
    (@named Sub $($rest:tt)*) => { $crate::forward_operators!(@binary Sub sub SubAssign sub_assign $($rest)*); };
    (@named Mul $($rest:tt)*) => { $crate::forward_operators!(@binary Mul mul MulAssign mul_assign $($rest)*); };
    (@named Div $($rest:tt)*) => { $crate::forward_operators!(@binary Div div DivAssign div_assign $($rest)*); };
    (@binary $op:ident $method:ident $assign:ident $assign_method:ident [$($generics:tt)*] $type:ty) => {
        $crate::forward_operators!(@one $op $method [$($generics)*] $type, $type, $type);
        $crate::forward_operators!(@one $op $method [$($generics)*] $type, $type, &$type);
        $crate::forward_operators!(@one $op $method [$($generics)*] $type, &$type, $type);
        impl<Rhs: ::std::borrow::Borrow<$type>, $($generics)*> ::std::ops::$assign<Rhs> for $type {
            #[inline]
            fn $assign_method(&mut self, other: Rhs) {
                *self = ::std::ops::$op::$method(&*self, other.borrow());
            }
        }
    };
    (@one $op:ident $method:ident [$($generics:tt)*] $type:ty, $left:ty, $right:ty) => {
        impl<$($generics)*> ::std::ops::$op<$right> for $left {
            type Output = $type;

            #[inline]
            fn $method(self, other: $right) -> $type {
                <&$type as ::std::ops::$op<&$type>>::$method(&self, &other)
            }
        }
    };
}

/// Implements operators in all their forms by the `try_` methods, with no budget. They panic where
/// those fail.
#[doc(hidden)]
#[macro_export]
macro_rules! panicking_operators {
    (@named Add $type:ty) => { $crate::panicking_operators!(@one Add add try_add $type); };
    (@named Sub $type:ty) => { $crate::panicking_operators!(@one Sub sub try_sub $type); };
    (@named Mul $type:ty) => { $crate::panicking_operators!(@one Mul mul try_mul $type); };
    (@named Div $type:ty) => { $crate::panicking_operators!(@one Div div try_div $type); };
    (@one $op:ident $method:ident $twin:ident $type:ty) => {
        impl ::std::ops::$op for &$type {
            type Output = $type;

            fn $method(self, other: &$type) -> $type {
                $crate::unbudgeted(|budget| self.$twin(other, budget))
            }
        }
    };
    ($type:ty: $($op:ident),*) => {$(
        $crate::panicking_operators!(@named $op $type);
        $crate::forward_operators!([] $type: $op);
    )*};
}

/// Runs `job` with no budget, and panics if it fails.
#[doc(hidden)]
#[track_caller]
pub fn unbudgeted<T>(job: impl FnOnce(&Budget) -> Result<T>) -> T {
    job(&Budget::unlimited()).unwrap_or_else(|error| panic!("{error}"))
}
