//! What arrives on the serial line: commands from a console and sentences from a GPS receiver.

use core::fmt::{self, Write};

use regex_aot::FromRegex;
use regex_aot::bytes::{Regex, regex};

#[derive(FromRegex)]
#[regex(bytes, case_insensitive, unicode = false)]
enum Command<'h> {
    #[regex(r"led (\d+) (on|off);")]
    Led(u8, &'h str),
    #[regex(r"rate (\d+)(?: ?(ms))?;")]
    Rate(u16, Option<&'h str>),
    #[regex("reset;")]
    Reset,
}

#[derive(FromRegex)]
#[regex(r"\$G[PN]GGA,(?<time>\d{6})(?:\.\d+)?,(?<latitude>\d+\.\d+),(?<pole>[NS]),(?<longitude>\d+\.\d+),(?<side>[EW]),\d,(?<satellites>\d+),[ -)+-~]*\*[0-9A-F]{2}", bytes, unicode = false)]
struct Fix<'h> {
    time: &'h str,
    latitude: &'h str,
    pole: char,
    longitude: &'h str,
    side: char,
    satellites: u8,
}

static CHECKSUM: &Regex = regex!(r"^\$([ -)+-~]*)\*([0-9A-F]{2})$");
static READING: &Regex = regex!(r"(?<![0-9a-z])-?[0-9]+(?=C)");

/// Writes the reply to one message.
pub fn answer(line: &[u8], out: &mut impl Write) -> fmt::Result {
    match line {
        [b'$', ..] => sentence(line, out),
        [b'T', b':', ..] => {
            let readings = READING
                .find_iter(line)
                .filter_map(|found| str::from_utf8(found.as_bytes()).ok()?.parse::<i16>().ok());
            match readings.max() {
                Some(warmest) => write!(out, "warmest {warmest} C"),
                None => write!(out, "no temperature"),
            }
        }
        _ => match Command::parse(line) {
            Ok(Command::Led(number, state)) => write!(out, "led {number} is {state}"),
            Ok(Command::Rate(period, unit)) => {
                write!(out, "every {period} {}", unit.unwrap_or("s"))
            }
            Ok(Command::Reset) => write!(out, "resetting"),
            Err(error) if error.field().is_some() => write!(out, "out of range"),
            Err(_) => write!(out, "unknown command"),
        },
    }
}

fn sentence(line: &[u8], out: &mut impl Write) -> fmt::Result {
    let is_intact = CHECKSUM.captures(line).is_some_and(|captures| {
        let (_, [body, checksum]) = captures.extract();
        let sum = body.iter().fold(0, |sum, byte| sum ^ byte);
        str::from_utf8(checksum).is_ok_and(|checksum| u8::from_str_radix(checksum, 16) == Ok(sum))
    });
    match Fix::parse(line) {
        _ if !is_intact => write!(out, "bad checksum"),
        Ok(Fix { time, latitude, pole, longitude, side, satellites }) => {
            write!(out, "{latitude}{pole} {longitude}{side} at {time}, {satellites} satellites")
        }
        Err(_) => write!(out, "other sentence"),
    }
}
