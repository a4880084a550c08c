//! The operator boilerplate, written once.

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
