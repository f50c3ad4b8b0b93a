//! Answers what arrives on a serial port, with no allocator. See `docs/firmware.md`.

#![no_std]
#![no_main]

mod inbox;
mod protocol;
mod serial;

use core::fmt::Write;

use cortex_m_rt::{STACK_PAINT_VALUE, entry};
use cortex_m_semihosting::{debug, hio};

use self::inbox::Inbox;
use self::serial::Serial;

#[entry]
fn main() -> ! {
    let (mut port, mut inbox) = (Serial, Inbox::new());
    loop {
        match inbox.push(port.read()) {
            Some(b"halt;") => break,
            Some(message) => {
                protocol::answer(message, &mut port).and_then(|()| writeln!(port)).unwrap()
            }
            None => {}
        }
    }
    writeln!(hio::hstderr().unwrap(), "peak stack: {} bytes", peak_stack()).unwrap();
    stop(debug::EXIT_SUCCESS)
}

/// How much of the stack no longer holds the value that it was painted with at reset.
fn peak_stack() -> usize {
    unsafe extern "C" {
        static _stack_end: u32;
        static _stack_start: u32;
    }
    let (mut word, top) = (&raw const _stack_end, &raw const _stack_start);
    // SAFETY: the linker script makes everything between the two symbols RAM.
    while word < top && unsafe { word.read_volatile() } == STACK_PAINT_VALUE {
        word = word.wrapping_add(1);
    }
    top.addr() - word.addr()
}

fn stop(status: debug::ExitStatus) -> ! {
    loop {
        debug::exit(status);
    }
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    stop(debug::EXIT_FAILURE)
}
