//! The first UART of the LM3S6965, which QEMU connects to its standard input and output.

use core::fmt;

const DATA: *mut u32 = 0x4000_C000 as _;
const FLAGS: *const u32 = 0x4000_C018 as _;
const NOTHING_RECEIVED: u32 = 1 << 4;
const NO_ROOM_TO_SEND: u32 = 1 << 5;

pub struct Serial;

impl Serial {
    fn wait_while(&self, flag: u32) {
        // SAFETY: it is a register of this chip.
        while unsafe { FLAGS.read_volatile() } & flag != 0 {}
    }

    pub fn read(&mut self) -> u8 {
        self.wait_while(NOTHING_RECEIVED);
        // SAFETY: as above.
        unsafe { DATA.read_volatile() as u8 }
    }
}

impl fmt::Write for Serial {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for byte in text.bytes() {
            self.wait_while(NO_ROOM_TO_SEND);
            // SAFETY: as above.
            unsafe { DATA.write_volatile(byte.into()) };
        }
        Ok(())
    }
}
