//! The cases and schemas are compiled in, and Cargo does not see that by itself.

fn main() {
    // For a folder, Cargo watches everything below it, so added and removed files count too.
    println!("cargo::rerun-if-changed=cases");
    println!("cargo::rerun-if-changed=schema");
}
