"""Captures of Ouster packets, as ouster-sdk reads and packs them."""

import struct

from ouster.sdk import core, pcap


def read_frames(path, info, imu_packets=None):
    """The sdk's frames. IMU packets are added to the list."""
    batcher, frame = core.FrameBatcher(info), core.LidarFrame(info)
    for _, packet in pcap.PcapPacketSource(str(path), sensor_info=[info]):
        if isinstance(packet, core.ImuPacket):
            if imu_packets is not None:
                imu_packets.append(packet.buf.copy())
        elif batcher.batch(packet, frame):
            yield frame
            frame = core.LidarFrame(info)


def write_capture(path, info, frames, fragment_bytes=1 << 16):
    """A pcap of Ethernet frames to port 7502, and the metadata beside it."""
    path.with_suffix(".json").write_text(info.to_json_string())
    layout = core.PacketFormat(info)
    packets = (
        packet
        for frame in frames
        for packet in core.frame_to_packets(frame, layout, info.init_id, info.sn)
    )
    with path.open("wb") as file:
        file.write(struct.pack("<IHH8xII", 0xA1B2C3D4, 2, 4, 1 << 16, 1))
        for number, packet in enumerate(p for p in packets if isinstance(p, core.LidarPacket)):
            datagram = struct.pack(">HHHxx", 7502, 7502, 8 + len(packet.buf)) + bytes(packet.buf)
            for offset in range(0, len(datagram), fragment_bytes):
                piece = datagram[offset : offset + fragment_bytes]
                place = offset // 8 | (offset + len(piece) < len(datagram)) << 13
                ip = struct.pack(
                    ">BxHHHBBxxII",
                    0x45,
                    20 + len(piece),
                    number % 65536,
                    place,
                    64,
                    17,
                    0x0A000002,
                    0x0A000001,
                )
                whole = bytes(12) + b"\x08\0" + ip + piece
                file.write(
                    struct.pack("<IIII", 1 + number // 640, number % 640, len(whole), len(whole))
                    + whole
                )
