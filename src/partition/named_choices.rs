//! A macro for enums whose variants are written as words on the command line and in files.

/// Gives an enum `ALL`, `Display` and a `FromStr` that ignores case and lists the choices.
macro_rules! named_choices {
    ($choice:ident { $($variant:ident => $name:literal),+ $(,)? }) => {
        impl $choice {
            /// Every choice.
            pub const ALL: &'static [Self] = &[$(Self::$variant),+];

            /// The name on the command line and in files.
            pub const fn name(self) -> &'static str {
                match self {
                    $(Self::$variant => $name),+
                }
            }
        }

        impl std::fmt::Display for $choice {
            fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                formatter.pad(self.name())
            }
        }

        impl std::str::FromStr for $choice {
            type Err = String;

            fn from_str(text: &str) -> Result<Self, String> {
                Self::ALL
                    .iter()
                    .copied()
                    .find(|choice| choice.name().eq_ignore_ascii_case(text.trim()))
                    .ok_or_else(|| format!("`{text}` is not one of {}", [$($name),+].join(", ")))
            }
        }
    };
}

pub(super) use named_choices;
