//! The macros that turn a description into data, an emitter and a loader.
//!
//! A description has the name and the fields of a struct or an enum of the runtime. Each field's
//! type says how it is stored; it is written by its `Emit` and built by its `Load`. The loader
//! names every field in a struct literal, so a description that has drifted does not compile.

/// Describes a struct of the runtime. `[…]` lists its const parameters, whose values are kept in
/// the field `form`.
macro_rules! record {
    (
        $(#[$attribute:meta])*
        $name:ident $(<$lifetime:lifetime $(, $unit:ident)?>)?
        $([$($parameter:ident: $kind:ty),+])?
        { $($field:ident: $ty:ty),* $(,)? }
    ) => {
        super::data! {
            $(#[$attribute])*
            pub struct $name {
                $(pub form: ($($kind,)+),)?
                $(pub $field: $ty,)*
            }
        }

        impl Emit for $name {
            fn emit(&self, out: &mut Emitter<'_>) -> String {
                out.record(stringify!($name), &[$((stringify!($field), &self.$field)),*])
            }

            #[cfg(feature = "interpret")]
            fn table_bytes(&self) -> usize {
                0 $(+ self.$field.table_bytes())*
            }
        }

        #[cfg(feature = "interpret")]
        impl<'a, U: Unit $($(, const $parameter: $kind)+)?>
            Load<'a, U, rt::$name<$($lifetime, $($unit,)?)? $($($parameter,)+)?>> for $name
        {
            fn load(
                &'a self,
                _loader: &Loader<'a, '_, U>,
            ) -> Loaded<rt::$name<$($lifetime, $($unit,)?)? $($($parameter,)+)?>> {
                Ok(rt::$name { $($field: self.$field.load(_loader)?),* })
            }
        }
    };
}

/// Describes structs that are fields of others.
macro_rules! records {
    ($(
        $(#[$attribute:meta])*
        $name:ident $(<$lifetime:lifetime $(, $unit:ident)?>)? { $($fields:tt)* }
    )*) => {
        $(record!($(#[$attribute])* $name $(<$lifetime $(, $unit)?>)? { $($fields)* });)*
    };
}

/// Describes enums of the runtime.
macro_rules! enums {
    ($(
        $(#[$attribute:meta])*
        $name:ident $(<$lifetime:lifetime, $unit:ident>)?
        { $($variant:ident $(($($value:ident: $ty:ty),+))?),+ $(,)? }
    )*) => {$(
        super::data! {
            $(#[$attribute])*
            pub enum $name { $($variant $(($($ty),+))?),+ }
        }

        impl Emit for $name {
            fn emit(&self, out: &mut Emitter<'_>) -> String {
                match self {$(
                    Self::$variant $(($($value),+))? => {
                        out.variant(stringify!($name), stringify!($variant), &[$($($value),+)?])
                    }
                )+}
            }
        }

        #[cfg(feature = "interpret")]
        impl<'a, U: Unit> Load<'a, U, rt::$name $(<$lifetime, $unit>)?> for $name {
            fn load(&'a self, _loader: &Loader<'a, '_, U>) -> Loaded<rt::$name $(<$lifetime, $unit>)?> {
                Ok(match self {$(
                    Self::$variant $(($($value),+))? => {
                        rt::$name::$variant $(($($value.load(_loader)?),+))?
                    }
                )+})
            }
        }
    )*};
}

/// Builds a part in the arena, in whichever of its forms the plan says, and gives its roles.
#[cfg(feature = "interpret")]
macro_rules! load_part {
    ($part:ident, $loader:ident, $name:ident $generics:tt $roles:tt [$(($($value:literal),+)),+]) => {
        match $part.form {
            $(($($value,)+) => load_part!(@one $part, $loader, $name $generics $roles $($value)+),)+
            #[allow(unreachable_patterns, reason = "some engines have every form")]
            _ => Err(concat!("there is no such form of `", stringify!($name), "`")),
        }
    };
    ($part:ident, $loader:ident, $name:ident $generics:tt $roles:tt) => {
        load_part!(@one $part, $loader, $name $generics $roles)
    };
    (@one $part:ident, $loader:ident, $name:ident [$($generic:tt)*] [$($role:ident)+] $($value:literal)*) => {{
        let built: &rt::$name<$($generic,)* $($value,)*> = $loader.keep($part.load($loader)?);
        Ok(vec![$(Role::$role(built)),+])
    }};
}

/// Describes every part, and defines [`Part`](super::Part).
///
/// After a struct's name come its const parameters with the values that they can take, then the
/// roles that it fills, then its fields, and last, after `=>`, any condition that a stored plan must meet. The
/// engines treat their tables as untrusted, so conditions are only for what sizes memory or is
/// used as an index unchecked.
macro_rules! parts {
    (
        structs {$(
            $(#[doc = $doc:literal])*
            $name:ident $(<$lifetime:lifetime $(, $unit:ident)?>)?
            $([$($parameter:ident: $kind:ty),+] in $forms:tt)?
            : $($role:ident)|+ { $($fields:tt)* }
            $(=> |$checked:ident, $loader:pat_param| $condition:expr;)?
        )*}
        code { $($code:ident),* $(,)? }
    ) => {
        $(record!($name $(<$lifetime $(, $unit)?>)? $([$($parameter: $kind),+])? { $($fields)* });)*

        super::data! {
            pub enum Part {
                $($(#[doc = $doc])* $name($name),)*
                $($code($code),)*
            }
        }

        $(impl From<$name> for Part {
            fn from(part: $name) -> Self {
                Self::$name(part)
            }
        })*
        $(impl From<$code> for Part {
            fn from(part: $code) -> Self {
                Self::$code(part)
            }
        })*

        impl Part {
            /// How it is written as an item.
            pub fn declaration(&self) -> Declaration<'_> {
                match self {
                    $(Self::$name(part) => Declaration::Static {
                        ty: stringify!($name),
                        generics: &[$(stringify!($lifetime) $(, stringify!($unit))?)?],
                        #[allow(non_snake_case, reason = "they are named as the parameters are")]
                        form: {
                            $(let ($($parameter,)+) = &part.form;)?
                            vec![$($((stringify!($parameter), $parameter as &dyn Emit)),+)?]
                        },
                        value: part,
                    },)*
                    $(Self::$code(part) => Declaration::Code(part),)*
                }
            }

            /// Builds it, and gives the roles that it fills.
            #[cfg(feature = "interpret")]
            pub fn load<'a, U: Unit>(&'a self, loader: &Loader<'a, '_, U>) -> Loaded<Vec<Role<'a, U>>> {
                match self {
                    $(Self::$name(part) => {
                        $(let ($checked, $loader) = (part, loader);
                        if loader.supply.distrusts && !$condition {
                            return Err(concat!("a `", stringify!($name), "` is damaged"));
                        })?
                        load_part!(part, loader, $name [$($lifetime $($unit)?)?] [$($role)+] $($forms)?)
                    })*
                    $(Self::$code(part) => part.load_as_tables(loader),)*
                }
            }
        }
    };
}

#[cfg(feature = "interpret")]
pub(super) use load_part;
pub(super) use {enums, parts, record, records};
