//! Flash, stack and instructions on an emulated Cortex-M3, beside re2c and logos.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::workload::{Result, root};

const TARGET: &str = "thumbv7m-none-eabi";
/// Where `link.x` expects the text.
const TEXT_ADDRESS: &str = "0x20008000";

/// Each job in `bench/firmware`, and its text.
const JOBS: [(&str, &str); 10] = [
    ("nmea", "$GPGGA,123519.00,4807.038,N,01131.000,E,1,08,0.9,545.4,M,46.9,M,,*47"),
    (
        "modem",
        "AT+CSQ\r\r\n+CSQ: 21,99\r\n+CREG: 0,1\r\n+COPS: 0,0,\"Operator\",7\r\n\r\n+CME ERROR: 30\r\n",
    ),
    (
        "console",
        "set led_3 = 0x1F; get temp; set name = \"kitchen sensor\"; reset 250; set rate = 115200;",
    ),
    ("request", "GET /sensors/kitchen/latest?unit=celsius&digits=2 HTTP/1.1\r\n"),
    ("command", "AT+BAUDRATE=115200\r"),
    ("address", "192.168.250.17"),
    ("numbers", "T: out=-4.5C in=21.25C hum=60% wind=3.2m/s rain=0 battery=3.71V uptime=86400"),
    (
        "alarm",
        "boot ok\nradio up\nEEPROM read\nPLL locked\nWAKE by timer\nsensor slow\nWARN 17: low battery\n",
    ),
    ("settings", "rate=9600 mode=fast retries=3, timeout=250; name=probe channel=11"),
    ("typing", "AT+BAUDRATE=115200\r\n"),
];

/// What a program takes, and the checksum that it ends with.
#[derive(Clone, Copy)]
struct Cost {
    flash: usize,
    stack: usize,
    instructions: usize,
    checksum: usize,
}

fn jobs_folder() -> PathBuf {
    root().join("bench/firmware")
}

fn output_folder() -> PathBuf {
    root().join("bench/target/firmware")
}

fn output_of(command: &mut Command) -> Result<String> {
    let output = command.output().map_err(|error| format!("{command:?}: {error}"))?;
    if !output.status.success() {
        return Err(format!("{command:?}:\n{}", String::from_utf8_lossy(&output.stderr)).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}

/// Runs `program` with its registers logged before each instruction.
fn measure(program: &Path, text: &str) -> Result<Cost> {
    let (input, log) = (output_folder().join("text"), output_folder().join("log"));
    fs::write(
        &input,
        [&u32::try_from(text.len())?.to_le_bytes(), text.as_bytes(), b"\0"].concat(),
    )?;
    let mut qemu = Command::new("qemu-system-arm");
    qemu.args(["-cpu", "cortex-m3", "-machine", "lm3s6965evb", "-nographic", "-semihosting"]);
    // QEMU 8.1 renamed the option.
    let has_old_name =
        output_of(Command::new("qemu-system-arm").arg("-help"))?.contains("-singlestep");
    qemu.args(if has_old_name {
        &["-singlestep"][..]
    } else {
        &["-accel", "tcg,one-insn-per-tb=on"]
    });
    qemu.args(["-device", &format!("loader,file={},addr={TEXT_ADDRESS}", input.display())]);
    output_of(qemu.args(["-d", "cpu,nochain", "-D"]).arg(&log).arg("-kernel").arg(program))?;
    let log = fs::read_to_string(log)?;
    let values = |register: &str| -> Vec<usize> {
        let value = |rest: &str| usize::from_str_radix(rest.get(..8)?, 16).ok();
        log.split(register).skip(1).filter_map(value).collect()
    };
    let (pointers, sizes) =
        (values("R13="), output_of(Command::new("size").arg("-B").arg(program))?);
    let (first, least) = pointers.first().zip(pointers.iter().min()).ok_or("nothing was logged")?;
    Ok(Cost {
        flash: sizes.split_whitespace().nth(6).ok_or("`size` gave no size")?.parse()?,
        stack: first - least,
        instructions: pointers.len(),
        checksum: values("R02=").pop().ok_or("nothing was logged")?,
    })
}

/// What each job adds to the program with none. `program` gives a job's, if there is one.
fn column(program: &dyn Fn(&str) -> Result<Option<PathBuf>>) -> Result<Vec<Option<Cost>>> {
    let none = measure(&program("none")?.ok_or("the empty job is missing")?, "")?;
    let added = |cost: Cost| Cost {
        flash: cost.flash - none.flash,
        stack: cost.stack.saturating_sub(none.stack),
        instructions: cost.instructions - none.instructions,
        ..cost
    };
    let of_job = |(job, text)| program(job)?.map(|it| measure(&it, text).map(added)).transpose();
    JOBS.into_iter().map(of_job).collect()
}

/// Builds the jobs in Rust, and gives their folder.
fn build(features: &str) -> Result<PathBuf> {
    let mut cargo = Command::new(root().join(".ci/cross"));
    cargo.current_dir(jobs_folder()).env("CARGO_TARGET_DIR", output_folder());
    output_of(cargo.args([TARGET, "build", "--release", "--features", features]))?;
    Ok(output_folder().join(TARGET).join("release"))
}

fn by_re2c(job: &str) -> Result<Option<PathBuf>> {
    let source = jobs_folder().join(format!("re2c/{job}.re"));
    if !source.exists() {
        return Ok(None);
    }
    let (c, program) = (output_folder().join("job.c"), output_folder().join("job"));
    output_of(Command::new("re2c").arg("--nested-ifs").arg(source).arg("-o").arg(&c))?;
    let mut gcc = Command::new("arm-none-eabi-gcc");
    gcc.current_dir(jobs_folder()).args(["-Os", "-mcpu=cortex-m3", "-mthumb", "-nostdlib"]);
    output_of(gcc.args(["-Ire2c", "-Tlink.x", "-o"]).arg(&program).arg(c))?;
    Ok(Some(program))
}

pub fn run() -> Result<()> {
    let folder = build("size")?;
    let small = column(&|job| Ok(Some(folder.join(job))))?;
    build("logos")?;
    let ours = column(&|job| Ok(Some(folder.join(job))))?;
    let logos = column(&|job| {
        let name = if job == "none" { job.to_owned() } else { format!("{job}_logos") };
        Ok(Some(folder.join(name)).filter(|program| program.exists()))
    })?;
    let re2c = column(&by_re2c)?;

    println!("Bytes of flash / bytes of stack / instructions:\n");
    println!("| Job | Default | `optimize = \"size\"` | re2c | logos |");
    println!("| --- | ---: | ---: | ---: | ---: |");
    for (index, (job, _)) in JOBS.iter().enumerate() {
        let costs = [ours[index], small[index], re2c[index], logos[index]];
        let checksums = Vec::from_iter(costs.iter().flatten().map(|cost| cost.checksum));
        if checksums.iter().any(|&checksum| checksum == 0 || checksum != checksums[0]) {
            return Err(format!("the programs for `{job}` give the checksums {checksums:?}").into());
        }
        let cell = |it: Cost| format!("{} / {} / {}", it.flash, it.stack, it.instructions);
        println!(
            "| `{job}` | {} |",
            costs.map(|cost| cost.map(cell).unwrap_or_default()).join(" | ")
        );
    }
    println!("\nThe default over re2c, as geometric means:\n");
    for (jobs, left_out) in [("All jobs that it has", ""), ("Without the lexer", "console")] {
        let pairs = (0..JOBS.len()).filter(|&index| JOBS[index].0 != left_out);
        let pairs = Vec::from_iter(pairs.filter_map(|index| ours[index].zip(re2c[index])));
        let mean = |figure: fn(&Cost) -> usize| {
            let logs = pairs.iter().map(|(a, b)| (figure(a) as f64 / figure(b) as f64).ln());
            (logs.sum::<f64>() / pairs.len() as f64).exp()
        };
        let (flash, instructions) = (mean(|it| it.flash), mean(|it| it.instructions));
        println!(
            "- {jobs}: {flash:.2}× the flash (at most 2), {instructions:.2}× the instructions (at most 1.5)"
        );
    }
    Ok(())
}
