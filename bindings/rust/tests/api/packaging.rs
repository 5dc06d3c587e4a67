//! A user's project: outside the checkout, with a git dependency and nothing installed.

use crate::Scratch;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");

/// Commits the sources as they are now, and makes a project of the example that depends on them.
fn new_project(folder: &Path) -> PathBuf {
    let script = r#"
        mkdir repository
        tar -C "$0" --exclude=target -c Makefile lidarreg.h make pkgconfig src examples \
            bindings/rust | tar -C repository -x
        mkdir -p "my project/src"
        cp repository/examples/register.rs "my project/src/main.rs"
        cd repository
        git init -q
        git add .
        git -c user.name=test -c user.email=test@localhost commit -q --no-gpg-sign -m Sources"#;
    let mut shell = Command::new("sh");
    // Under a git hook, these would point at the real repository.
    shell.env_remove("GIT_DIR").env_remove("GIT_INDEX_FILE");
    shell.args(["-ec", script, ROOT]).current_dir(folder);
    assert!(shell.status().unwrap().success());

    let manifest = format!(
        "[package]\nname = 'user'\nversion = '1.0.0'\nedition = '2021'\n\
         [dependencies]\nlidarreg = {{ git = 'file://{}/repository' }}\n",
        folder.display()
    );
    let project = folder.join("my project");
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    project
}

/// What `cargo run` prints: its output, or else its errors.
fn cargo_run(project: &Path, variable: &str, value: impl AsRef<Path>) -> Result<String, String> {
    let output = Command::new(env!("CARGO"))
        .args(["run", "--quiet"])
        .current_dir(project)
        .env("CARGO_HOME", project.join("cargo-home"))
        .env_remove("CARGO_TARGET_DIR")
        .env_remove("LIDARREG_LIB_DIR")
        .env_remove("LD_LIBRARY_PATH")
        .env(variable, value.as_ref())
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
    if output.status.success() {
        Ok(text(&output.stdout))
    } else {
        Err(text(&output.stderr))
    }
}

#[test]
fn a_git_dependency_runs_the_example_or_names_what_is_missing() {
    let folder = Scratch::new("cargo");
    let project = new_project(&folder.0);

    let log = cargo_run(&project, "LIDARREG_LIB_DIR", &folder.0).unwrap_err();
    assert!(log.contains("a folder with liblidarreg.so"), "{log}");
    let log = cargo_run(&project, "CPPFLAGS", "-nostdinc").unwrap_err();
    assert!(log.contains("liblapacke-dev"), "{log}");

    // Unoptimised, the C library compiles several times sooner, unless CI's cache has it already.
    let flags = std::env::var_os("CCACHE_DIR").map_or("-O0", |_| "-O2 -g");
    let output = cargo_run(&project, "CFLAGS", flags).unwrap_or_else(|log| panic!("{log}"));
    let error = output.trim_end().strip_suffix(" mm").unwrap();
    let millimetres: f64 = error.rsplit(' ').next().unwrap().parse().unwrap();
    assert!(millimetres < 10.0, "{output}");
}
