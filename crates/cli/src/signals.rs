//! Removes the drafts when Ctrl-C, `kill` or a closed terminal ends the command.

use std::ffi::c_int;
use std::io::{self, IsTerminal};
use std::sync::mpsc;
use std::{fs, thread};

use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

/// Returns once the signals are caught. If they cannot be, they end the command as they did before.
pub(crate) fn listen() {
    let (ready, waiting) = mpsc::channel::<()>();
    // The thread comes first, since a signal that is caught with nobody to act on it is lost.
    let _ = thread::Builder::new().spawn(move || {
        let signals = Signals::new(heeded());
        drop(ready);
        if let Some(signal) = signals.ok().and_then(|mut it| it.forever().next()) {
            // To die of the signal, and not to exit, is what stops a shell's loop too.
            orbitrace_formats::remove_drafts_then(|| _ = emulate_default_handler(signal));
        }
    });
    let _ = waiting.recv();
}

/// Those that the command was not started to ignore, as it is by `nohup` or in a script's background.
fn heeded() -> Vec<c_int> {
    let status = fs::read_to_string("/proc/self/status").unwrap_or_default();
    let mask = status.lines().find_map(|it| it.strip_prefix("SigIgn:"));
    let ignored = mask.and_then(|it| u128::from_str_radix(it.trim(), 16).ok());
    let is_heeded = |signal: &c_int| match ignored {
        Some(mask) => mask & (1 << (signal - 1)) == 0,
        // Only Linux tells without unsafe code. `nohup` leaves no output on the terminal.
        None => *signal != SIGHUP || io::stderr().is_terminal(),
    };
    [SIGHUP, SIGINT, SIGTERM]
        .into_iter()
        .filter(is_heeded)
        .collect()
}
