#include "fuzz/support/bags.h"
#include "io/fake_ouster.h"

/* A turn's last packet and the next turn's first, whole or in fragments, and the IMU's. */
static void seed(void)
{
    for (int i = 0; i < 2 * FAKE_PROFILES; i++) {
        FILE *file = start_ouster_capture((char[]){(char)('a' + i), 0});
        uint8_t packet[FAKE_PACKET_ROOM];
        for (int index = FAKE_PACKETS_A_TURN - 1; index <= FAKE_PACKETS_A_TURN; index++)
            capture_datagram(file, 7502, (uint16_t)index, packet,
                             fake_ouster_packet(&(fake_ouster){.profile = i / 2}, index, packet),
                             i % 2 ? 1000 : 0);
        fake_ouster_imu(0, packet);
        capture_datagram(file, 7503, 0, packet, 48, 0);
        fclose(file);
    }
}

/* The reader takes the metadata beside the input that fits it. */
static void run(const char *bytes, size_t size)
{
    static int written;
    for (char name[] = "input_0.json"; written < FAKE_PROFILES; written++, name[6]++)
        write_ouster_metadata(name, &(fake_ouster){.profile = written});
    fuzz_read_bag(bytes, size);
}

FUZZ_TARGET(ouster_packets, seed, run)
