//! Lists the messages of a Fluent file with the values that each one takes. The build script and
//! the catalogue's tests both use this file.

use std::collections::{BTreeMap, BTreeSet};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};

/// For each message's identifier, the names of its `$values`.
pub fn value_names(source: &str) -> Result<BTreeMap<&str, BTreeSet<&str>>, String> {
    let resource = fluent_syntax::parser::parse(source).map_err(|(_, errors)| {
        let before = source.bytes().take(errors[0].pos.start);
        let line = 1 + before.filter(|&byte| byte == b'\n').count();
        format!("line {line}: {}", errors[0])
    })?;
    let mut messages = BTreeMap::new();
    for entry in &resource.body {
        if let Entry::Message(message) = entry {
            let (id, mut names) = (message.id.name, BTreeSet::new());
            let pattern = (message.value.as_ref()).ok_or_else(|| format!("{id} has no text"))?;
            add_from_pattern(pattern, &mut names).map_err(|error| format!("{id}: {error}"))?;
            if messages.insert(id, names).is_some() {
                return Err(format!("{id} is defined twice"));
            }
        }
    }
    Ok(messages)
}

type Names<'a> = BTreeSet<&'a str>;

fn add_from_pattern<'a>(pattern: &Pattern<&'a str>, names: &mut Names<'a>) -> Result<(), String> {
    for element in &pattern.elements {
        match element {
            PatternElement::TextElement { .. } => {}
            PatternElement::Placeable { expression } => match expression {
                Expression::Inline(inline) => add_from_inline(inline, names)?,
                Expression::Select { selector, variants } => {
                    add_from_inline(selector, names)?;
                    for variant in variants {
                        add_from_pattern(&variant.value, names)?;
                    }
                }
            },
        }
    }
    Ok(())
}

/// References to other messages are refused, because the compiler could not check their values.
fn add_from_inline<'a>(
    inline: &InlineExpression<&'a str>,
    names: &mut Names<'a>,
) -> Result<(), String> {
    match inline {
        InlineExpression::VariableReference { id } => names.extend([id.name]),
        InlineExpression::StringLiteral { .. } => {}
        _ => return Err("use only $values and \"literals\"; pass a message as a value".to_owned()),
    }
    Ok(())
}
