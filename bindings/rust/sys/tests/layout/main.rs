//! The C compiler judges the sizes and offsets that the Rust compiler chose.

use lidarreg_sys as sys;
use std::io::Write;
use std::mem::{align_of, size_of, MaybeUninit};
use std::process::{Command, Stdio};
use std::{env, ptr};

fn size_of_target<T>(_: *const T) -> usize {
    size_of::<T>()
}

macro_rules! layouts {
    ($($name:ident { $($field:ident,)* })*) => {
        /// C expressions, each with the value that it has in Rust.
        fn facts() -> Vec<(String, usize)> {
            let mut facts = Vec::new();
            $(
                let name = stringify!($name);
                facts.push((format!("sizeof({name})"), size_of::<sys::$name>()));
                facts.push((format!("_Alignof({name})"), align_of::<sys::$name>()));
                let value = MaybeUninit::<sys::$name>::uninit();
                $(
                    let field = stringify!($field).trim_end_matches('_');
                    // SAFETY: this takes an address inside `value`, and reads nothing.
                    let address = unsafe { ptr::addr_of!((*value.as_ptr()).$field) };
                    let offset = address as usize - value.as_ptr() as usize;
                    facts.push((format!("offsetof({name}, {field})"), offset));
                    facts.push((format!("sizeof((({name} *)0)->{field})"), size_of_target(address)));
                )*
            )*
            facts
        }
    };
}

include!("generated.rs");

/// What the C compiler says against the facts, if it refuses them.
fn objection(facts: &[(String, usize)]) -> Option<String> {
    let cc = env::var("CC").unwrap_or_else(|_| "cc".into());
    let mut compiler = Command::new("sh")
        .args(["-c", &format!("{cc} -std=c11 -fsyntax-only -I. -x c -")])
        .current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../.."))
        .stdin(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    let input = compiler.stdin.as_mut().unwrap();
    writeln!(input, "#include <lidarreg.h>").unwrap();
    for (what, value) in facts {
        let complaint = format!("{what} is {value} in Rust");
        writeln!(input, "_Static_assert({what} == {value}, {complaint:?});").unwrap();
    }
    let output = compiler.wait_with_output().unwrap();
    (!output.status.success()).then(|| String::from_utf8_lossy(&output.stderr).into_owned())
}

#[test]
fn structs_are_laid_out_as_in_c() {
    if let Some(text) = objection(&facts()) {
        panic!("{text}");
    }
}

#[test]
fn a_wrong_offset_is_refused_by_name() {
    let text = objection(&[("offsetof(lr_voxel_params, size)".into(), 4)]).unwrap();
    assert!(text.contains("offsetof(lr_voxel_params, size) is 4 in Rust"));
}
