//! What arrives on the serial line: commands from a console and sentences from a GPS receiver.

use core::fmt::{self, Write};

use regex_aot::{FromRegex, Regex, RegexSet, regex, regex_set};

#[derive(FromRegex)]
#[regex(case_insensitive, unicode = false, optimize = "size")]
enum Command<'h> {
    #[regex(r"led (\d+) (on|off)")]
    Led(u8, &'h str),
    #[regex(r"rate (\d+)(?: ?(ms))?")]
    Rate(u16, Option<&'h str>),
    #[regex("reset")]
    Reset,
}

#[derive(FromRegex)]
#[regex(r"\$G[PN]GGA,(?<time>\d{6})(?:\.\d+)?,(?<latitude>\d+\.\d+),(?<pole>[NS]),(?<longitude>\d+\.\d+),(?<side>[EW]),\d,(?<satellites>\d+),[ -)+-~]*\*[0-9A-F]{2}", unicode = false, optimize = "size")]
struct Fix<'h> {
    time: &'h str,
    latitude: &'h str,
    pole: char,
    longitude: &'h str,
    side: char,
    satellites: u8,
}

const SENTENCE: usize = 0;
const TELEMETRY: usize = 1;
static KINDS: &RegexSet = regex_set!([r"^\$[A-Z]{5},", "^T:"], optimize = "size");
static CHECKSUM: &Regex = regex!(r"^\$([ -)+-~]*)\*([0-9A-F]{2})$", optimize = "size");
static READING: &Regex = regex!(r"(?<![0-9a-z])-?[0-9]+(?=C)", optimize = "size");

/// Writes the reply to one line.
pub fn answer(line: &str, out: &mut impl Write) -> fmt::Result {
    match KINDS.find(line).map(|kind| kind.pattern()) {
        Some(SENTENCE) => sentence(line, out),
        Some(TELEMETRY) => {
            let readings =
                READING.find_iter(line).filter_map(|found| found.as_str().parse::<i16>().ok());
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

fn sentence(line: &str, out: &mut impl Write) -> fmt::Result {
    let is_intact = CHECKSUM.captures(line).is_some_and(|captures| {
        let (_, [body, checksum]) = captures.extract();
        u8::from_str_radix(checksum, 16) == Ok(body.bytes().fold(0, |sum, byte| sum ^ byte))
    });
    match Fix::parse(line) {
        _ if !is_intact => write!(out, "bad checksum"),
        Ok(Fix { time, latitude, pole, longitude, side, satellites }) => {
            write!(out, "{latitude}{pole} {longitude}{side} at {time}, {satellites} satellites")
        }
        Err(_) => write!(out, "other sentence"),
    }
}
