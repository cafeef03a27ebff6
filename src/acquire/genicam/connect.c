#include "acquire/genicam/connect.h"

#include <arpa/inet.h>
#include <string.h>
#include <unistd.h>

#define GIGE_PREFIX "gige:"
#define USB_PREFIX "usb:"
#define GIGE_CONTROL_PORT 3956

/* What follows `prefix`; NULL if that is not how `target` starts, or nothing follows. */
static const char *after(const char *target, const char *prefix)
{
    const size_t length = strlen(prefix);
    return strncmp(target, prefix, length) == 0 && target[length] ? target + length : NULL;
}

/* Connecting a datagram socket sends nothing: it only consults the routing table. It also refuses
 * a broadcast address. */
static bool find_own_address(struct in_addr camera, struct in_addr *own, struct error *error)
{
    struct sockaddr_in address = {
        .sin_family = AF_INET, .sin_port = htons(GIGE_CONTROL_PORT), .sin_addr = camera};
    socklen_t size = sizeof address;
    const int route = socket(AF_INET, SOCK_DGRAM | SOCK_CLOEXEC, 0);
    if (route < 0) {
        return FAIL_ERRNO(error, "cannot open a socket");
    }
    const bool ok = (connect(route, (struct sockaddr *)&address, size) == 0 &&
                     getsockname(route, (struct sockaddr *)&address, &size) == 0) ||
                    FAIL_ERRNO(error, "cannot find a route to the camera");
    close(route);
    *own = address.sin_addr;
    return ok;
}

static bool open_gige(const char *address, ArvDevice **device, struct error *error)
{
    struct in_addr camera;
    struct in_addr own;
    if (inet_pton(AF_INET, address, &camera) != 1) {
        return FAIL(error, "'%s' is not an IPv4 address, such as 192.0.2.7", address);
    }
    if (!find_own_address(camera, &own, error)) {
        return false;
    }
    GInetAddress *from = aravis.g_inet_address_new_from_bytes((guint8 *)&own, G_SOCKET_FAMILY_IPV4);
    GInetAddress *to =
        aravis.g_inet_address_new_from_bytes((guint8 *)&camera, G_SOCKET_FAMILY_IPV4);
    GError *fault = NULL;
    *device = aravis.arv_gv_device_new(from, to, &fault);
    aravis_release(from);
    aravis_release(to);
    return aravis_succeeded(&fault, "reach the camera", error);
}

static bool open_device(const char *target, ArvDevice **device, struct error *error)
{
    GError *fault = NULL;
    const char *address = after(target, GIGE_PREFIX);
    const char *guid = after(target, USB_PREFIX);
    if (address) {
        return open_gige(address, device, error);
    }
    if (guid) {
        *device = aravis.arv_uv_device_new_from_guid(guid, &fault);
    } else if (strcmp(target, "fake") == 0) {
        *device = aravis.arv_fake_device_new("1", &fault);
    } else {
        return FAIL(error, "name the camera as aravis:gige:ADDRESS, aravis:usb:GUID or "
                           "aravis:fake; nitbench does not search for one");
    }
    return aravis_succeeded(&fault, "reach the camera", error);
}

/* Empty if the camera does not say. */
static const char *text_of(ArvCamera *camera, const char *feature)
{
    const char *text = aravis.arv_camera_get_string(camera, feature, NULL);
    return text ? text : "";
}

static void identify(ArvCamera *camera, struct identity *identity)
{
    text_format(identity->model, sizeof identity->model, "%s %s",
                text_of(camera, "DeviceVendorName"), text_of(camera, "DeviceModelName"));
    /* DeviceID is the older name of the serial number. */
    const char *serial = text_of(camera, "DeviceSerialNumber");
    text_format(identity->serial, sizeof identity->serial, "%s",
                *serial ? serial : text_of(camera, "DeviceID"));
    text_format(identity->firmware, sizeof identity->firmware, "%s",
                text_of(camera, "DeviceFirmwareVersion"));
}

bool genicam_connect(const char *target, ArvCamera **camera, struct identity *identity,
                     struct error *error)
{
    ArvDevice *device = NULL;
    if (!aravis_library_load(error) || !open_device(target, &device, error)) {
        return false;
    }
    GError *fault = NULL;
    *camera = aravis.arv_camera_new_with_device(device, &fault);
    aravis_release(device);
    if (!aravis_succeeded(&fault, "read the camera's features", error)) {
        return false;
    }
    *identity = (struct identity){.is_simulated = strcmp(target, "fake") == 0};
    identify(*camera, identity);
    return true;
}
