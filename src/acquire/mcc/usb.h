/* Finding and claiming a USB-1608FS-Plus, and its control requests. One thread at a time. */
#pragma once

#include <libusb.h>

#include "acquire/mcc/protocol.h"

#define MCC_UNPLUGGED "the device was unplugged; plug it in again and repeat the capture"

struct mcc_usb {
    libusb_context *context;
    libusb_device_handle *handle;
    bool is_claimed;
};

/* Asks the kernel alone. */
bool mcc_usb_list(struct strings *uris, struct error *error);

/* An empty `serial` means the only one attached. Close `usb` even if this fails. */
bool mcc_usb_open(const char *serial, struct mcc_usb *usb, struct identity *identity,
                  struct error *error);
void mcc_usb_close(struct mcc_usb *usb);

bool mcc_usb_send(const struct mcc_usb *usb, enum mcc_request request, uint8_t *data, size_t size,
                  struct error *error);
bool mcc_usb_ask(const struct mcc_usb *usb, enum mcc_request request, unsigned address,
                 uint8_t *reply, size_t size, struct error *error);

/* Puts a negative result of libusb into words, and fails. `action` is as "claim the device". */
bool mcc_usb_check(int result, const char *action, struct error *error);
