//! Reads the numbers in flags as people type them: with a decimal comma, or with their unit.

use fieldcut::Message;
use fieldcut::internal::{Failure, msg};

pub(super) fn number(text: &str) -> Result<f64, Failure> {
    let text = with_point(text.trim()).map_err(Failure::Usage)?;
    (text.parse()).map_err(|_| Failure::Usage(msg!(usage_give_number)))
}

pub(super) fn metres(text: &str) -> Result<f64, Failure> {
    number(text.strip_suffix('m').unwrap_or(text))
}

pub(super) fn square_metres(text: &str) -> Result<f64, Failure> {
    let amount = text.strip_suffix("m2").or(text.strip_suffix("m²"));
    number(amount.unwrap_or(text))
}

pub(super) fn percent(text: &str) -> Result<f64, Failure> {
    number(text.strip_suffix('%').unwrap_or(text))
}

/// Adapts a parser of the library whose text holds numbers, such as `20,5:40` or `0,1%`.
pub(super) fn parsed_by<T>(
    parse: fn(&str) -> Result<T, Message>,
) -> impl Fn(&str) -> Result<T, Failure> + Clone {
    move |text| {
        let parts: Result<Vec<_>, _> = text.split(':').map(with_point).collect();
        (parts.and_then(|parts| parse(&parts.join(":")))).map_err(Failure::Usage)
    }
}

/// Replaces a decimal comma. `1,500` is refused, since its comma may also separate thousands.
fn with_point(text: &str) -> Result<String, Message> {
    let Some((whole, decimals)) = text.split_once(',') else {
        return Ok(text.to_owned());
    };
    let digits = decimals.bytes().take_while(u8::is_ascii_digit).count();
    let could_be_thousands = digits == 3 && matches!(whole.trim().parse(), Ok(1..1000_u32));
    if could_be_thousands && !decimals.contains([',', '.']) {
        let (large, small) = (text.replace(',', ""), text.replace(',', "."));
        return Err(msg!(usage_ambiguous_comma, large, small));
    }
    Ok(text.replacen(',', ".", 1))
}
