#include "acquire/mcc/usb.h"

#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/path.h"

#define DEVICES_FOLDER "/sys/bus/usb/devices"
#define INTERFACE 0
#define MAX_ATTACHED 32
#define REQUEST_TIMEOUT_MS 3000

struct attached {
    char serial[64];
    long bus;
    long address;
};

/* Empty if there is none. */
static void read_attribute(const char *device, const char *name, char *value, size_t size)
{
    char path[PATH_MAX];
    snprintf(path, sizeof path, DEVICES_FOLDER "/%s/%s", device, name);
    FILE *file = fopen(path, "re");
    if (!file || !fgets(value, (int)size, file)) {
        value[0] = '\0';
    }
    if (file) {
        fclose(file);
    }
    value[strcspn(value, "\n")] = '\0';
    utf8_repair(value);
}

static long read_number(const char *device, const char *name, int base)
{
    char value[16];
    read_attribute(device, name, value, sizeof value);
    return strtol(value, NULL, base);
}

/* libusb would ask each device for its serial number, even one in the midst of another's scan. */
static size_t find_attached(const char *serial, struct attached found[MAX_ATTACHED])
{
    DIR *folder = opendir(DEVICES_FOLDER);
    if (!folder) {
        return 0;
    }
    size_t count = 0;
    for (const struct dirent *entry; count < MAX_ATTACHED && (entry = readdir(folder));) {
        const char *name = entry->d_name;
        if (read_number(name, "idVendor", 16) == MCC_VENDOR &&
            read_number(name, "idProduct", 16) == MCC_PRODUCT) {
            struct attached *one = &found[count];
            read_attribute(name, "serial", one->serial, sizeof one->serial);
            one->bus = read_number(name, "busnum", 10);
            one->address = read_number(name, "devnum", 10);
            count += !serial[0] || strcasecmp(serial, one->serial) == 0;
        }
    }
    closedir(folder);
    return count;
}

bool mcc_usb_list(struct strings *uris, struct error *error)
{
    struct attached found[MAX_ATTACHED];
    const size_t count = find_attached("", found);
    for (size_t i = 0; i < count; i++) {
        strings_add(uris, "mcc:%s", found[i].serial);
    }
    return !uris->failed || FAIL_MEMORY(error);
}

bool mcc_usb_check(int result, const char *action, struct error *error)
{
    switch (result) {
    case LIBUSB_ERROR_NO_DEVICE:
        return FAIL(error, MCC_UNPLUGGED);
    case LIBUSB_ERROR_ACCESS:
        return FAIL(error, "no permission to use the device; install 60-nitbench.rules in "
                           "/etc/udev/rules.d and plug it in again");
    case LIBUSB_ERROR_BUSY:
        return FAIL(error, "the device is in use; end the other capture or program");
    default:
        return result >= 0 || FAIL(error, "could not %s (%s); plug the device in again", action,
                                   libusb_strerror(result));
    }
}

static int open_at(const struct attached *place, struct mcc_usb *usb)
{
    libusb_device **devices;
    const ssize_t count = libusb_get_device_list(usb->context, &devices);
    if (count < 0) {
        return (int)count;
    }
    int result = LIBUSB_ERROR_NO_DEVICE;
    for (ssize_t i = 0; i < count && !usb->handle; i++) {
        if (libusb_get_bus_number(devices[i]) == place->bus &&
            libusb_get_device_address(devices[i]) == place->address) {
            result = libusb_open(devices[i], &usb->handle);
        }
    }
    libusb_free_device_list(devices, true);
    return result;
}

static void identify(const struct mcc_usb *usb, const char *serial, struct identity *identity)
{
    struct libusb_device_descriptor descriptor = {0};
    libusb_get_device_descriptor(libusb_get_device(usb->handle), &descriptor);
    *identity = (struct identity){.model = "USB-1608FS-Plus"};
    text_format(identity->serial, sizeof identity->serial, "%s", serial);
    text_format(identity->firmware, sizeof identity->firmware, "%x.%02x", descriptor.bcdDevice >> 8,
                descriptor.bcdDevice & 0xff);
}

bool mcc_usb_open(const char *serial, struct mcc_usb *usb, struct identity *identity,
                  struct error *error)
{
    *usb = (struct mcc_usb){0};
    struct attached found[MAX_ATTACHED];
    const size_t count = find_attached(serial, found);
    if (count == 0) {
        return FAIL(error, "no USB-1608FS-Plus%s%s is attached; see 'nitbench devices'",
                    serial[0] ? " with serial number " : "", serial);
    }
    if (count > 1) {
        return FAIL(error, "%zu are attached; name one, as in mcc:%s", count, found[0].serial);
    }
    usb->is_claimed =
        mcc_usb_check(libusb_init(&usb->context), "start libusb", error) &&
        mcc_usb_check(open_at(found, usb), "open the device", error) &&
        mcc_usb_check(libusb_claim_interface(usb->handle, INTERFACE), "claim the device", error);
    if (usb->is_claimed) {
        identify(usb, found->serial, identity);
    }
    return usb->is_claimed;
}

void mcc_usb_close(struct mcc_usb *usb)
{
    if (usb->is_claimed) {
        libusb_release_interface(usb->handle, INTERFACE);
    }
    libusb_close(usb->handle);
    if (usb->context) {
        libusb_exit(usb->context);
    }
}

static bool control(const struct mcc_usb *usb, unsigned direction, enum mcc_request request,
                    unsigned value, uint8_t *data, size_t size, struct error *error)
{
    const int result = libusb_control_transfer(usb->handle, direction | LIBUSB_REQUEST_TYPE_VENDOR,
                                               request, value, 0, data, size, REQUEST_TIMEOUT_MS);
    char action[64];
    text_format(action, sizeof action, "get an answer to request 0x%02x", request);
    return mcc_usb_check(result, action, error) &&
           ((size_t)result == size ||
            FAIL(error, "the reply to request 0x%02x is garbled (%d of %zu bytes); check the cable",
                 request, result, size));
}

bool mcc_usb_send(const struct mcc_usb *usb, enum mcc_request request, uint8_t *data, size_t size,
                  struct error *error)
{
    return control(usb, LIBUSB_ENDPOINT_OUT, request, 0, data, size, error);
}

bool mcc_usb_ask(const struct mcc_usb *usb, enum mcc_request request, unsigned address,
                 uint8_t *reply, size_t size, struct error *error)
{
    return control(usb, LIBUSB_ENDPOINT_IN, request, address, reply, size, error);
}
