//! Cuts a wasm file into `main.wasm`, its pieces, and the script that joins them. Usage: `split-wasm FILE FOLDER`
//!
//! The library has a command of its own, whose argument parser and logger are slow to compile.

use std::{env, error::Error, fs, path::PathBuf};

use wasm_split_cli_support::{Options, transform};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<PathBuf> = env::args_os().skip(1).map(PathBuf::from).collect();
    let [file, folder] = &arguments[..] else {
        return Err("expected a wasm file and a folder".into());
    };
    let wasm = fs::read(file)?;
    let main_wasm = folder.join("main.wasm");

    let mut options = Options::new(&wasm);
    options.output_dir = folder;
    options.main_out_path = &main_wasm;
    options.main_module = "./main.js";
    transform(options)?;
    Ok(())
}
