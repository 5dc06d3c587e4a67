#include "io/bags.h"

#include <math.h>

void draft_bytes(draft *to, const void *bytes, size_t size)
{
    if (size > 0)
        memcpy(to->bytes + to->size, bytes, size);
    to->size += size;
}

void draft_number(draft *to, uint64_t value, size_t size)
{
    while (to->is_cdr && (to->size - 4) % size != 0)
        to->bytes[to->size++] = 0;
    for (size_t i = 0; i < size; i++)
        to->bytes[to->size++] = (char)(value >> 8 * (to->big_endian ? size - 1 - i : i));
}

void draft_float(draft *to, float value)
{
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    draft_number(to, bits, 4);
}

static void draft_string(draft *to, const char *string)
{
    draft_number(to, strlen(string) + to->is_cdr, 4);
    draft_bytes(to, string, strlen(string) + to->is_cdr);
}

void draft_start(draft *to, bag_kind kind, bool big_endian, uint32_t seconds)
{
    to->is_cdr = kind != ROS1_BAG;
    to->big_endian = big_endian && to->is_cdr;
    to->size = 0;
    /* CDR's encapsulation, or ROS 1's sequence number. */
    draft_bytes(to, (char[]){0, (char)!big_endian, 0, 0}, 4);
    draft_number(to, seconds, 4);
    draft_number(to, 0, 4);
    draft_string(to, "laser");
}

void draft_point_cloud(draft *to, const draft_cloud *cloud)
{
    size_t count = 0;
    while (count < COUNT_OF(cloud->fields) && cloud->fields[count].name)
        count++;
    draft_number(to, cloud->height, 4);
    draft_number(to, cloud->width, 4);
    draft_number(to, count, 4);
    for (const draft_field *field = cloud->fields; field < cloud->fields + count; field++) {
        draft_string(to, field->name);
        draft_number(to, field->offset, 4);
        draft_number(to, field->datatype, 1);
        draft_number(to, field->count, 4);
    }
    draft_number(to, cloud->big_endian, 1);
    draft_number(to, cloud->point_step, 4);
    draft_number(to, cloud->row_step, 4);
    draft_number(to, cloud->data_bytes, 4);
    draft_bytes(to, cloud->data, cloud->data_bytes);
    draft_number(to, false, 1);
}

void draft_laser_scan(draft *to)
{
    const float head[] = {0, (float)(1.5 * M_PI), (float)M_PI_2, 0, 0.1F, 0.5F, 50};
    const float beams[2][4] = {{1, 2, 99, 4}, {10, 20, 30, 40}};
    for (size_t i = 0; i < COUNT_OF(head); i++)
        draft_float(to, head[i]);
    for (int list = 0; list < 2; list++) {
        draft_number(to, 4, 4);
        for (int i = 0; i < 4; i++)
            draft_float(to, beams[list][i]);
    }
}

void draft_velodyne_scan(draft *to, uint32_t packets)
{
    draft_number(to, packets, 4);
    for (uint32_t packet = 0; packet < packets; packet++) {
        draft_number(to, 7, 4);
        draft_number(to, UINT64_C(1327104) * packet, 4);
        for (uint32_t block = 0; block < 12; block++) {
            draft_bytes(to, (uint16_t[]){0xEEFF, (uint16_t)(40 * (12 * packet + block))}, 4);
            for (int channel = 0; channel < 32; channel++)
                draft_bytes(to, "\xE8\x03\x09", 3);
        }
        draft_bytes(to, &(uint32_t){1327 * packet}, 4);
        draft_bytes(to, "\x37\x22", 2);
    }
}
