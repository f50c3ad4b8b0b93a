/* The LM3S6965 that QEMU emulates. The benchmark loads the text above the stack. */
ENTRY(reset)
INPUT_TEXT = 0x20008000;
SECTIONS
{
  . = 0;
  .text : { LONG(INPUT_TEXT); LONG(reset | 1); *(.text .text.*) *(.rodata .rodata.*) }
  /DISCARD/ : { *(.ARM.exidx .ARM.exidx.*) }
}
