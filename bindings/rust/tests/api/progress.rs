use crate::street_scan;
use lidarreg::*;
use std::ops::ControlFlow::{Break, Continue};
use std::panic::{catch_unwind, AssertUnwindSafe};
use std::sync::{mpsc, Arc};
use std::thread;

fn normals_reporting(progress: Progress) -> Result<Normals> {
    let params = SurfaceParams {
        threads: 2,
        ..Default::default()
    };
    estimate_normals(&street_scan(0), &params, progress)
}

#[test]
fn a_closure_may_borrow_and_runs_on_the_calling_thread() {
    let mut calls = Vec::new();
    normals_reporting(Some(&mut |stage, done| {
        calls.push((stage.to_owned(), done, thread::current().id()));
        Continue(())
    }))
    .unwrap();
    assert!(!calls.is_empty());
    for (stage, done, thread) in calls {
        assert!(!stage.is_empty() && (0.0..=1.0).contains(&done));
        assert_eq!(thread, thread::current().id());
    }
}

#[test]
fn break_cancels() {
    let result = normals_reporting(Some(&mut |_, _| Break(())));
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Cancelled);
}

#[test]
fn a_panic_reaches_the_caller() {
    let panic = catch_unwind(|| normals_reporting(Some(&mut |_, _| panic!("ours")))).unwrap_err();
    assert_eq!(panic.downcast_ref(), Some(&"ours"));
}

#[test]
fn a_registration_works_on_after_a_cancel_and_a_panic() {
    let scan = street_scan(0);
    let mut registration = Registration::new(&Default::default()).unwrap();
    registration.set_target(&scan).unwrap();

    registration.set_progress(|_, _| Break(()));
    let error = registration.align(&scan, None).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Cancelled);

    registration.set_progress(|_, _| panic!("ours"));
    assert!(catch_unwind(AssertUnwindSafe(|| registration.align(&scan, None))).is_err());

    registration.clear_progress();
    assert!(registration.align(&scan, None).unwrap().trusted);
}

#[test]
fn a_kept_closure_moves_and_is_dropped_with_its_registration() {
    let (sender, receiver) = mpsc::channel();
    let token = Arc::new(());
    let held = Arc::clone(&token);
    let mut registration = Registration::new(&Default::default()).unwrap();
    registration.set_progress(move |_, _| {
        sender.send(Arc::strong_count(&held)).unwrap();
        Continue(())
    });
    let worker = thread::spawn(move || registration.set_target(&street_scan(0)));
    worker.join().unwrap().unwrap();
    assert_eq!((receiver.try_recv(), Arc::strong_count(&token)), (Ok(2), 1));
}
