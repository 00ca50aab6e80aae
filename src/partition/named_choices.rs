//! A macro for enums whose variants are written as words on the command line and in files.

/// Gives an enum `ALL`, `name`, `Display` and `FromStr`. Parsing ignores case, and its error lists
/// the names.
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

            /// Like `from_str`, but the error can be shown in any language.
            #[doc(hidden)]
            pub fn parse(text: &str) -> Result<Self, $crate::Message> {
                let is_named = |choice: &Self| choice.name().eq_ignore_ascii_case(text.trim());
                Self::ALL.iter().copied().find(is_named).ok_or_else(|| {
                    let choices = $crate::messages::list([$($name),+]);
                    $crate::messages::msg!(partition_unknown_choice, text = text, choices = choices)
                })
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
                Self::parse(text).map_err(|message| message.to_string())
            }
        }
    };
}

pub(super) use named_choices;
