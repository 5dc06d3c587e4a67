"""Independent readers, writers and arithmetic to check the command against."""

import csv
import math
import struct
import zlib

IDENTITY = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]


def write_pcd(path, points, fields="x y z", size=4, viewpoint="0 0 0 1 0 0 0"):
    width = len(fields.split())
    header = (
        f"VERSION 0.7\nFIELDS {fields}\nSIZE{f' {size}' * width}\nTYPE{' F' * width}\n"
        f"COUNT{' 1' * width}\nWIDTH {len(points)}\nHEIGHT 1\nVIEWPOINT {viewpoint}\n"
        f"POINTS {len(points)}\nDATA ascii\n"
    )
    rows = "".join(" ".join(map(repr, point)) + "\n" for point in points)
    path.write_bytes((header + rows).encode("latin-1"))
    return path


def read_ascii_pcd(path):
    rows = path.read_text().split("DATA ascii\n")[1].splitlines()
    return [[float(word) for word in row.split()] for row in rows]


def points_of(cli, path):
    cli("convert", path, "points.pcd", "--encoding", "ascii")
    return [row[:3] for row in read_ascii_pcd(cli.folder / "points.pcd")]


def read_table(path):
    with path.open() as file:
        return list(csv.DictReader(file, delimiter="\t"))


def read_matrix(path):
    return [[float(word) for word in line.split()] for line in path.read_text().splitlines()]


def write_matrix(path, rows):
    path.write_text("".join(" ".join(map(repr, row)) + "\n" for row in rows))
    return path


def flat(rows):
    return [value for row in rows for value in row]


def yaw_pose(degrees, x=0, y=0, z=0):
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    return [[cos, -sin, 0, x], [sin, cos, 0, y], [0, 0, 1, z], [0, 0, 0, 1]]


def apply(pose, point):
    return [sum(a * b for a, b in zip(row, [*point, 1], strict=True)) for row in pose[:3]]


def pose_error(a, b):
    """Metres and degrees, the angle from the chord between the two rotations."""
    metres = math.dist([row[3] for row in a[:3]], [row[3] for row in b[:3]])
    chord = math.dist(flat(row[:3] for row in a[:3]), flat(row[:3] for row in b[:3]))
    return metres, math.degrees(2 * math.asin(min(1, chord / math.sqrt(8))))


def read_png(path):
    """Rows of (red, green, blue), from a PNG whose rows are not filtered."""
    content = path.read_bytes()
    assert content[:8] == b"\x89PNG\r\n\x1a\n"
    width, height, depth, kind = struct.unpack_from(">IIBB", content, 16)
    assert (depth, kind) == (8, 2)
    packed, at = b"", 8
    while at < len(content):
        length, name = struct.unpack_from(">I4s", content, at)
        if name == b"IDAT":
            packed += content[at + 8 : at + 8 + length]
        at += length + 12
    raw, pitch = zlib.decompress(packed), 1 + 3 * width
    assert raw[::pitch] == bytes(height)
    return [
        list(struct.iter_unpack("BBB", raw[start + 1 : start + pitch]))
        for start in range(0, len(raw), pitch)
    ]
