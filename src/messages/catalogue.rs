//! The texts of both languages, and the Fluent library that fills in their values.

use std::borrow::Cow;
use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};

use super::Language;

/// The build script joins the files of each language, and checks their syntax.
pub(super) fn source(language: Language) -> &'static str {
    match language {
        Language::En => include_str!(concat!(env!("OUT_DIR"), "/en.ftl")),
        Language::Vi => include_str!(concat!(env!("OUT_DIR"), "/vi.ftl")),
    }
}

pub(super) fn contains(id: &str) -> bool {
    bundle(Language::En).has_message(id)
}

/// `None` if the language has no text with this identifier.
pub(super) fn format(language: Language, id: &str, values: &FluentArgs) -> Option<String> {
    let bundle = bundle(language);
    let pattern = bundle.get_message(id)?.value()?;
    let mut errors = Vec::new();
    let text = bundle.format_pattern(pattern, Some(values), &mut errors);
    debug_assert!(errors.is_empty(), "{id}: {errors:?}");
    Some(text.into_owned())
}

fn bundle(language: Language) -> &'static FluentBundle<FluentResource> {
    static BUNDLES: [OnceLock<FluentBundle<FluentResource>>; 2] = [const { OnceLock::new() }; 2];
    BUNDLES[language as usize].get_or_init(|| {
        let locale = match language {
            Language::En => "en",
            Language::Vi => "vi",
        };
        let mut bundle = FluentBundle::new_concurrent(Vec::from_iter(locale.parse().ok()));
        // Unicode's direction marks around each value would show in logs and break searches.
        bundle.set_use_isolating(false);
        bundle.set_transform(Some(join_lines));
        let resource = FluentResource::try_new(source(language).to_owned());
        bundle.add_resource_overriding(resource.unwrap_or_else(|(valid_part, _)| valid_part));
        bundle
    })
}

/// A long text is wrapped in its file, but printed as one line. `{"\u000A"}` is a real line break.
fn join_lines(text: &str) -> Cow<'_, str> {
    if text.contains('\n') {
        text.replace('\n', " ").into()
    } else {
        text.into()
    }
}
