//! Numbers as C prints them.

use crate::error::{Checked, problem, refuse};
use crate::value::Value;

const MAX_WIDTH: usize = 1000;

/// As `%.Ne`.
pub(crate) fn scientific(number: f64, decimals: usize) -> String {
    let text = format!("{number:.decimals$e}");
    match text
        .split_once('e')
        .and_then(|(digits, power)| Some((digits, power.parse::<i32>().ok()?)))
    {
        Some((digits, power)) => format!("{digits}e{power:+03}"),
        None => text,
    }
}

/// As `%.Ng`, or as `%#.Ng` if it keeps its zeros.
pub(crate) fn general(number: f64, digits: usize, keeps_zeros: bool) -> String {
    let (digits, text) = (digits.max(1), scientific(number, digits.max(1) - 1));
    let Some((mantissa, power)) = text.split_once('e') else {
        return text;
    };
    let trim = |text: &str| match (text.contains('.'), keeps_zeros) {
        (true, false) => text.trim_end_matches('0').trim_end_matches('.').to_owned(),
        (false, true) => format!("{text}."),
        _ => text.to_owned(),
    };
    match power.parse::<i32>().unwrap_or_default() {
        power if (-4..digits as i32).contains(&power) => trim(&format!(
            "{number:.*}",
            (digits as i32 - 1 - power) as usize
        )),
        _ => format!("{}e{power}", trim(mantissa)),
    }
}

pub(crate) fn sprintf(format: &str, arguments: &[Value]) -> Checked<String> {
    let (mut result, mut rest, mut arguments) = (String::new(), format, arguments.iter());
    while let Some((before, after)) = rest.split_once('%') {
        result += before;
        let tail =
            after.trim_start_matches(|it: char| it.is_ascii_digit() || "-+ #.l".contains(it));
        let (options, mut letters) = (&after[..after.len() - tail.len()], tail.chars());
        match letters.next() {
            Some('%') => result.push('%'),
            letter => {
                let argument = arguments
                    .next()
                    .ok_or_else(|| problem!("sprintf has too few values; give one for each %"))?;
                result += &convert(
                    options.trim_end_matches('l'),
                    letter.unwrap_or(' '),
                    argument,
                )?;
            }
        }
        rest = letters.as_str();
    }
    Ok(result + rest)
}

fn convert(options: &str, letter: char, argument: &Value) -> Checked<String> {
    let sizes = options.trim_start_matches(['-', '+', ' ', '#', '0']);
    let has = |flag| options[..options.len() - sizes.len()].contains(flag);
    let size = |text: &str| {
        let size = format!("0{text}")
            .parse()
            .ok()
            .filter(|size| *size <= MAX_WIDTH);
        size.ok_or_else(|| {
            problem!("%{options}{letter} is too wide; keep its sizes up to {MAX_WIDTH}")
        })
    };
    let (width, precision) = match sizes.split_once('.') {
        Some((width, precision)) => (size(width)?, Some(size(precision)?)),
        None => (size(sizes)?, None),
    };
    let digits = precision.unwrap_or(6);
    let text = match letter.to_ascii_lowercase() {
        's' => argument
            .text()?
            .chars()
            .take(precision.unwrap_or(usize::MAX))
            .collect(),
        'f' => format!("{:.digits$}", argument.number()?),
        'e' => scientific(argument.number()?, digits),
        'g' => general(argument.number()?, digits, has('#')),
        _ => refuse!("sprintf does not know %{letter}; use %f, %e, %g or %s"),
    };
    let is_number = !letter.eq_ignore_ascii_case(&'s');
    let text = if is_number && letter.is_uppercase() {
        text.to_uppercase()
    } else {
        text
    };
    let (sign, text) = match text.strip_prefix('-') {
        _ if !is_number => ("", &*text),
        Some(size) => ("-", size),
        None if has('+') => ("+", &*text),
        None => (if has(' ') { " " } else { "" }, &*text),
    };
    Ok(match (has('-'), has('0') && is_number) {
        (true, _) => format!("{:<width$}", format!("{sign}{text}")),
        (_, true) => format!("{sign}{text:0>0$}", width.saturating_sub(sign.len())),
        _ => format!("{:>width$}", format!("{sign}{text}")),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expected texts are those of the shell's `printf`.
    #[test]
    fn numbers_are_printed_as_in_c() {
        for (format, number, expected) in [
            ("%g", 0.0001, "0.0001"),
            ("%g", 0.00001, "1e-05"),
            ("%.3g", 999.6, "1e+03"),
            ("%.16g", 7100.0, "7100"),
            ("%#.6g", 0.0, "0.00000"),
            ("%+012.3E", 1234.56, "+001.235E+03"),
            ("%-8.2f|", -0.5, "-0.50   |"),
            ("%5.0f%%", 2.5, "    2%"),
        ] {
            assert_eq!(sprintf(format, &[Value::Number(number)]).unwrap(), expected);
        }
    }
}
