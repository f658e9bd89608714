//! The signals that ask the process to end. Each stops the work in good order, so that nothing is lost.

use std::time::{Duration, Instant};

pub(crate) use platform::stop_on_request;
use termorder_control::Control;

/// The exit code after a signal.
const INTERRUPTED: i32 = 130;

/// Makes the handler of a signal. The first call stops the work, and one over a second later ends the process.
fn handler(control: Control) -> impl FnMut() {
    let mut first = None;
    move || {
        control.cancel();
        if first.get_or_insert_with(Instant::now).elapsed() > Duration::from_secs(1) {
            std::process::exit(INTERRUPTED);
        }
    }
}

#[cfg(unix)]
mod platform {
    use std::sync::mpsc;
    use std::thread;

    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM, SIGXFSZ};
    use signal_hook::iterator::Signals;

    use super::{Control, Duration, INTERRUPTED, handler};

    /// Nobody sends SIGTERM or SIGHUP twice, so after one of them the process ends by itself within this time.
    /// It is shorter than the 30 seconds after which Slurm kills a job.
    const GRACE: Duration = Duration::from_secs(20);

    /// Takes over Ctrl-C, SIGTERM and SIGHUP. If that fails, they keep their usual meaning.
    ///
    /// SIGXFSZ is caught too, so that a write past `ulimit -f` fails like any other.
    pub(crate) fn stop_on_request(control: Control) {
        // Under `nohup` the work is meant to outlast its terminal.
        let hang_up = (!is_ignored(SIGHUP)).then_some(SIGHUP);
        let (sender, receiver) = mpsc::channel::<Signals>();
        let listen = move || {
            let (Ok(mut signals), mut handle) = (receiver.recv(), handler(control)) else { return };
            for signal in signals.forever().filter(|&signal| signal != SIGXFSZ) {
                handle();
                if signal != SIGINT {
                    let _ = thread::Builder::new().spawn(|| {
                        thread::sleep(GRACE);
                        std::process::exit(INTERRUPTED);
                    });
                }
            }
        };
        if thread::Builder::new().stack_size(256 << 10).spawn(listen).is_ok()
            && let Ok(signals) = Signals::new([SIGINT, SIGTERM, SIGXFSZ].into_iter().chain(hang_up))
        {
            let _ = sender.send(signals);
        }
    }

    #[allow(unsafe_code)]
    fn is_ignored(signal: libc::c_int) -> bool {
        // SAFETY: Zeros are a valid `sigaction`. With a null new action, the call only fills in the current one.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &mut action) == 0
                && action.sa_sigaction == libc::SIG_IGN
        }
    }
}

#[cfg(not(unix))]
mod platform {
    /// Takes over Ctrl-C and the closing of the console. If that fails, they keep their usual meaning.
    pub(crate) fn stop_on_request(control: super::Control) {
        let _ = ctrlc::set_handler(super::handler(control));
    }
}
