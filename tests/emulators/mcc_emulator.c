#include "emulators/mcc_emulator.h"

#include <errno.h>
#include <linux/usbdevice_fs.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <umockdev.h>
#include <unistd.h>

#include "base/clock.h"
#include "support/check.h"

#define PRELOAD "libumockdev-preload.so.0"
#define NODE "/dev/bus/usb/001/002"
#define SYSFS_PATH "/devices/usb1/1-1"
#define ENDPOINT 0x81
#define NAP_US 1000 /* The node always polls as ready, so libusb would spin. */

/* Only the ids and the endpoint are the real device's. */
static const char DESCRIPTION[] = "P: " SYSFS_PATH "\n"
                                  "N: bus/usb/001/002\n"
                                  "E: SUBSYSTEM=usb\n"
                                  "E: DEVTYPE=usb_device\n"
                                  "E: DEVNAME=" NODE "\n"
                                  "A: busnum=1\\n\n"
                                  "A: devnum=2\\n\n"
                                  "A: speed=12\\n\n"
                                  "A: idVendor=09db\\n\n"
                                  "A: idProduct=00ea\\n\n"
                                  "A: bConfigurationValue=1\\n\n"
                                  "H: descriptors=12010002FF000040DB09EA00030100000001"
                                  "0902190001010080FA"
                                  "0904000001FF000000"
                                  "07058102400000\n";

struct request {
    UMockdevIoctlData *block;
    UMockdevIoctlData *buffer;
    struct usbdevfs_urb *urb; /* Within `block`. */
};

static struct {
    GMutex lock; /* The handler runs on umockdev's thread. */
    UMockdevTestbed *testbed;
    UMockdevIoctlBase *handler;
    bool is_listed;
    bool is_claimed;
    double hang_s;
    struct daq daq;
    GQueue waiting;
    GQueue finished;
} bus;

static void finish(struct request *request, int status)
{
    request->urb->status = status;
    g_queue_remove(&bus.waiting, request);
    g_queue_push_tail(&bus.finished, request);
}

static void free_request(void *pointer)
{
    struct request *request = pointer;
    g_object_unref(request->buffer);
    g_object_unref(request->block);
    g_free(request);
}

/* Does what the device and the host controller would have done since the last call. */
static void catch_up(void)
{
    const double now_s = clock_now_s();
    for (struct request *request; (request = g_queue_peek_head(&bus.waiting));) {
        const enum daq_flow flow =
            daq_fill(&bus.daq, request->buffer->data, request->urb->buffer_length,
                     &request->urb->actual_length, now_s);
        if (flow == DAQ_WAITING) {
            break;
        }
        finish(request, flow == DAQ_GONE ? -ESHUTDOWN : flow == DAQ_HALTED ? -EPIPE : 0);
    }
    daq_check_fifo(&bus.daq, now_s);
}

static int submit(UMockdevIoctlData *argument)
{
    struct request *request = g_new(struct request, 1);
    request->block = umockdev_ioctl_data_resolve(argument, 0, sizeof *request->urb, NULL);
    struct usbdevfs_urb *urb = request->urb = (struct usbdevfs_urb *)request->block->data;
    request->buffer = umockdev_ioctl_data_resolve(
        request->block, offsetof(struct usbdevfs_urb, buffer), urb->buffer_length, NULL);
    urb->actual_length = 0;
    if (urb->type == USBDEVFS_URB_TYPE_CONTROL) {
        const int size = daq_control(&bus.daq, request->buffer->data, clock_now_s());
        urb->actual_length = MAX(size, 0);
        finish(request, size < 0 ? -EPIPE : 0);
    } else if (urb->endpoint == ENDPOINT && urb->buffer_length % 64 == 0) {
        g_queue_push_tail(&bus.waiting, request);
    } else {
        finish(request, -EOVERFLOW);
    }
    return 0;
}

static int reap(UMockdevIoctlData *argument)
{
    struct request *request = g_queue_pop_head(&bus.finished);
    if (!request) {
        return bus.daq.is_unplugged ? ENODEV : EAGAIN;
    }
    g_autoptr(UMockdevIoctlData) place =
        umockdev_ioctl_data_resolve(argument, 0, sizeof(void *), NULL);
    umockdev_ioctl_data_set_ptr(place, 0, request->block);
    free_request(request);
    return 0;
}

static int discard(const UMockdevIoctlData *argument)
{
    for (const GList *link = bus.waiting.head; link; link = link->next) {
        struct request *request = link->data;
        if (request->block->client_addr == *(const gulong *)argument->data) {
            finish(request, -ENOENT);
            return 0;
        }
    }
    return EINVAL;
}

static int tell_capabilities(UMockdevIoctlData *argument)
{
    g_autoptr(UMockdevIoctlData) place =
        umockdev_ioctl_data_resolve(argument, 0, sizeof(uint32_t), NULL);
    *(uint32_t *)place->data = USBDEVFS_CAP_BULK_SCATTER_GATHER | USBDEVFS_CAP_NO_PACKET_SIZE_LIM |
                               USBDEVFS_CAP_REAP_AFTER_DISCONNECT;
    return 0;
}

/* Returns an errno, or 0. */
static int answer(gulong call, UMockdevIoctlData *argument)
{
    if (call == USBDEVFS_REAPURBNDELAY) {
        return reap(argument);
    }
    if (bus.daq.is_unplugged) {
        return ENODEV;
    }
    const bool was_claimed = bus.is_claimed;
    switch (call) {
    case USBDEVFS_GET_CAPABILITIES:
        return tell_capabilities(argument);
    case USBDEVFS_CLAIMINTERFACE:
        bus.is_claimed = true;
        return was_claimed ? EBUSY : 0;
    case USBDEVFS_RELEASEINTERFACE:
        bus.is_claimed = false;
        return 0;
    case USBDEVFS_CLEAR_HALT:
        bus.daq.is_halted = false;
        return 0;
    case USBDEVFS_SUBMITURB:
        return submit(argument);
    case USBDEVFS_DISCARDURB:
        return discard(argument);
    default:
        return ENOTTY;
    }
}

static gboolean on_ioctl(UMockdevIoctlBase *handler G_GNUC_UNUSED, UMockdevIoctlClient *client,
                         void *context G_GNUC_UNUSED)
{
    g_mutex_lock(&bus.lock);
    if (bus.hang_s > 0) {
        g_usleep((gulong)(1e6 * bus.hang_s));
        bus.hang_s = 0;
    }
    catch_up();
    const int number =
        answer(umockdev_ioctl_client_get_request(client), umockdev_ioctl_client_get_arg(client));
    g_mutex_unlock(&bus.lock);
    if (number == EAGAIN) {
        g_usleep(NAP_US);
    }
    umockdev_ioctl_client_complete(client, number ? -1 : 0, number);
    return TRUE;
}

/* Freeing the testbed removes its folder. */
static void leave(void)
{
    mcc_emulator_unplug();
    g_object_unref(bus.testbed);
    g_object_unref(bus.handler);
}

static void extend_variable(const char *name, const char *item)
{
    const char *before = getenv(name);
    g_autofree char *value = g_strjoin(":", item, before, NULL);
    setenv(name, value, true);
}

void mcc_emulator_enter(char **argv)
{
    const char *preloaded = getenv("LD_PRELOAD");
    if (!preloaded || !strstr(preloaded, PRELOAD)) {
        extend_variable("LD_PRELOAD", PRELOAD);
        /* AddressSanitizer otherwise insists on being the first library. */
        extend_variable("ASAN_OPTIONS", "verify_asan_link_order=0");
        execv("/proc/self/exe", argv);
        perror("starting anew");
        exit(EXIT_FAILURE);
    }
    bus.testbed = umockdev_testbed_new();
    if (!umockdev_in_mock_environment()) {
        fputs("umockdev does not hide the real devices; install the package umockdev\n", stderr);
        exit(EXIT_FAILURE);
    }
    bus.handler = umockdev_ioctl_base_new();
    g_signal_connect(bus.handler, "handle-ioctl", G_CALLBACK(on_ioctl), NULL);
    atexit(leave);
}

const char *mcc_emulator_serial(void)
{
    static char serial[16];
    snprintf(serial, sizeof serial, "EE%06X", (unsigned)getpid());
    return serial;
}

void mcc_emulator_plug(struct daq_setup setup)
{
    mcc_emulator_unplug();
    g_mutex_lock(&bus.lock);
    bus.daq = (struct daq){.setup = setup};
    bus.is_claimed = false;
    g_queue_clear_full(&bus.waiting, free_request);
    g_queue_clear_full(&bus.finished, free_request);
    g_mutex_unlock(&bus.lock);
    require(umockdev_testbed_add_from_string(bus.testbed, DESCRIPTION, NULL));
    umockdev_testbed_set_attribute(bus.testbed, "/sys" SYSFS_PATH, "serial", mcc_emulator_serial());
    static bool is_attached;
    if (!is_attached) {
        is_attached = umockdev_testbed_attach_ioctl(bus.testbed, NODE, bus.handler, NULL);
    }
    require(is_attached);
    bus.is_listed = true;
}

void mcc_emulator_unplug(void)
{
    g_mutex_lock(&bus.lock);
    bus.daq.is_unplugged = true;
    bus.daq.is_running = false;
    g_mutex_unlock(&bus.lock);
    if (bus.is_listed) {
        umockdev_testbed_remove_device(bus.testbed, "/sys" SYSFS_PATH);
        bus.is_listed = false;
    }
}

void mcc_emulator_mend(void)
{
    g_mutex_lock(&bus.lock);
    bus.daq.setup.fault = DAQ_SOUND;
    g_mutex_unlock(&bus.lock);
}

void mcc_emulator_hang(double seconds)
{
    g_mutex_lock(&bus.lock);
    bus.hang_s = seconds;
    g_mutex_unlock(&bus.lock);
}

struct daq mcc_emulator_state(void)
{
    g_mutex_lock(&bus.lock);
    const struct daq daq = bus.daq;
    g_mutex_unlock(&bus.lock);
    return daq;
}
