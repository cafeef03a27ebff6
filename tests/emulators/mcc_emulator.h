/* An emulated USB-1608FS-Plus behind umockdev. It answers the kernel's usbfs calls, so the driver
 * and libusb run unchanged, and no real USB device can be seen. One thread calls these. */
#pragma once

#include "emulators/mcc_device.h"

/* Call it first in main. It starts the program anew with umockdev's library preloaded. */
void mcc_emulator_enter(char **argv);

/* Each process has its own, because the lock on an instrument holds for the whole machine. */
const char *mcc_emulator_serial(void);

/* As after power-up. One that is plugged in already is unplugged first. */
void mcc_emulator_plug(struct daq_setup setup);
void mcc_emulator_unplug(void);

/* Ends the fault, but leaves the state that it caused. */
void mcc_emulator_mend(void);

/* The bus takes no new transfer for this long, as when the computer hangs. */
void mcc_emulator_hang(double seconds);

struct daq mcc_emulator_state(void);
