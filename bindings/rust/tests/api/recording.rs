use crate::{assert_fails, street_scan, Scratch};
use lidarreg::{read_scans, Content, ErrorKind, Reader, Recorder, Source, IDENTITY};
use std::fs;

#[test]
fn a_recording_gives_back_its_scans_and_then_says_where_it_is_cut() {
    let folder = Scratch::new("recording");
    let (path, scan) = (folder.0.join("drive.mcap"), street_scan(0));
    let mut recorder = Recorder::new(&path).unwrap();
    for time in 1..=3 {
        recorder.add_scan("/points", &scan, time).unwrap();
        recorder.add_pose("/pose", &IDENTITY, time).unwrap();
    }
    recorder.finish().unwrap();

    let mut reader = read_scans(&path, None).unwrap();
    assert_eq!(
        (reader.source(), reader.scan_count()),
        (Source::Recording, Some(3))
    );
    assert_eq!(reader.topic().unwrap(), "/points");
    assert_eq!(reader.topics()[1].messages, Some(3));
    for (read, time) in reader.by_ref().map(Result::unwrap).zip(1..) {
        assert_eq!(
            (read.cloud.summary(), read.info.nanoseconds),
            (scan.summary(), time)
        );
    }
    assert_eq!((reader.done(), reader.file()), (1.0, Some(&*path)));

    let pose = reader.next_pose(None, 1e-9).unwrap().unwrap();
    assert_eq!((pose.reading.nanoseconds, &*pose.frame), (1, "world"));
    assert!(reader.next_pose(Some("/pose"), 1e-9).unwrap().is_none());
    let between = reader
        .odometry(2.5e-9, None, Some("lidar"))
        .unwrap()
        .unwrap();
    assert_eq!(
        (
            between.reading.T_parent_child,
            between.reading.assumes_mount
        ),
        (IDENTITY, true)
    );
    assert_fails(reader.next_imu(None, 1.0), ErrorKind::Format, "no IMU");
    assert_fails(
        reader.transform("a", "b", None),
        ErrorKind::Argument,
        "no frame",
    );
    assert!(reader.frames(f64::INFINITY).unwrap().is_empty() && reader.warnings().is_empty());
    assert_eq!(
        (&*reader.scan_frame(), reader.topics()[1].content),
        ("lidar", Content::Poses)
    );

    let bytes = fs::read(&path).unwrap();
    fs::write(&path, &bytes[..bytes.len() / 2]).unwrap();
    let mut scans: Vec<_> = read_scans(&folder.0, Some("/points")).unwrap().collect();
    assert_fails(scans.pop().unwrap(), ErrorKind::Format, "cut off at byte");
    assert_eq!(scans.len(), 1);
}

#[test]
fn iterating_ends_when_no_topic_can_be_chosen() {
    let folder = Scratch::new("no-topic");
    let path = folder.0.join("empty.mcap");
    Recorder::new(&path).unwrap().finish().unwrap();
    let mut reader = Reader::new(&path, &Default::default()).unwrap();
    assert_fails(reader.next().unwrap(), ErrorKind::Format, "no scans");
    assert!(reader.next().is_none());
}
