//! The host that is this process: its standard streams, signals, memory, and progress on a terminal.

use std::ffi::OsString;
use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use termorder_control::{Control, Progress};

use crate::{Host, Window, signals};

/// Work that ends sooner than this shows no progress.
const QUIET_TIME: Duration = Duration::from_millis(500);

/// Whether the process was asked for JSON, and has printed nothing yet.
static OWES_JSON: AtomicBool = AtomicBool::new(false);

/// Runs a command line, given without the program's name, on the streams of the process, and returns its
/// exit code. It takes over Ctrl-C, SIGTERM and SIGHUP, so a process calls it once.
pub fn run_process<A: Into<OsString>>(arguments: impl IntoIterator<Item = A>) -> u8 {
    with_process_host(|host| crate::program::run(arguments, host))
}

/// Lends `body` the host of [`run_process`].
pub fn with_process_host<T>(body: impl FnOnce(Host<'_>) -> T) -> T {
    let mut control = Control::new();
    signals::stop_on_request(control.clone());
    OWES_JSON.store(std::env::args_os().any(|word| word == "--json"), Ordering::Relaxed);
    termorder_control::set_last_resort(leave_for_lack_of_memory);
    let display = Arc::new(Display::default());
    if io::stderr().is_terminal() {
        let (listener, timer) = (Arc::clone(&display), Arc::clone(&display));
        control = control.with_progress(move |progress| listener.update(progress));
        // Without the thread there is no bar, and nothing else is lost.
        let _ = std::thread::Builder::new().spawn(move || {
            std::thread::sleep(QUIET_TIME);
            timer.show();
        });
    } else if std::env::args_os().any(|word| word == "--progress") {
        control = control.with_progress(log());
    }
    let terminal = io::stdout().is_terminal();
    let mut output = Output { display: terminal.then_some(&display) };
    let mut messages = Messages(&display);
    let input = Box::new(Input(Arc::clone(&display)));
    let host = Host::new(&mut output, &mut messages).with_control(control);
    let (terminal_messages, window) = (io::stderr().is_terminal(), Window::of_process());
    let result = body(Host { input, piped: is_piped(), terminal, terminal_messages, window, ..host });
    display.close();
    result
}

/// A listener that writes whole lines: first each second, then less and less often, and at last each minute.
fn log() -> impl Fn(&Progress) + Send + Sync {
    let (started, second) = (Instant::now(), Duration::from_secs(1));
    let due = Mutex::new(second);
    move |progress| {
        let (elapsed, mut due) = (started.elapsed(), due.lock().unwrap_or_else(PoisonError::into_inner));
        if elapsed >= *due {
            *due = elapsed + (elapsed / 8).clamp(second, 60 * second);
            // There is nowhere to report a failure to.
            let _ = io::stderr()
                .write_all(format!("progress: {} s, {}\n", elapsed.as_secs(), worded(progress)).as_bytes());
        }
    }
}

fn worded(progress: &Progress) -> String {
    match progress.fraction {
        Some(fraction) => format!("about {:.0}% done, {}", (fraction * 100.0).floor(), progress.message),
        None => progress.message.clone(),
    }
}

/// Whether standard input is a pipe or a file, and not a terminal or a device such as `/dev/null`.
fn is_piped() -> bool {
    #[cfg(unix)]
    {
        use std::os::fd::AsFd;
        use std::os::unix::fs::FileTypeExt;
        let input = io::stdin().as_fd().try_clone_to_owned().map(std::fs::File::from);
        input.and_then(|file| file.metadata()).is_ok_and(|metadata| !metadata.file_type().is_char_device())
    }
    #[cfg(not(unix))]
    !io::stdin().is_terminal()
}

/// Ends the process as a limit does, when the work could not be stopped before memory ran out.
fn leave_for_lack_of_memory() {
    // Of several threads that come here, the first speaks and the others wait.
    static LEAVING: Mutex<()> = Mutex::new(());
    let _first = LEAVING.lock();
    if OWES_JSON.load(Ordering::Relaxed) {
        let _ = io::stdout().write_all(b"{\"format\": 1,\n \"complete\": false}\n");
    }
    let _ = io::stderr().write_all(b"incomplete: the memory limit was reached, with no room left to go on\n");
    std::process::exit(3);
}

#[derive(Default)]
struct Display(Mutex<State>);

#[derive(Default)]
struct State {
    bar: Option<ProgressBar>,
    message: Option<String>,
    /// The quiet time is over.
    due: bool,
    /// The command waits for input, which a person may be typing.
    waiting: bool,
    closed: bool,
}

impl State {
    fn refresh(&mut self) {
        if !self.due || self.waiting || self.closed {
            self.bar.take().inspect(|bar| bar.finish_and_clear());
            return;
        }
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{spinner} {elapsed_precise} {wide_msg}");
            let bar = ProgressBar::new_spinner().with_elapsed(QUIET_TIME);
            bar.set_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()));
            bar.enable_steady_tick(Duration::from_millis(100));
            bar
        });
        bar.set_message(self.message.clone().unwrap_or_else(|| "working".into()));
    }
}

impl Display {
    fn state(&self) -> MutexGuard<'_, State> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn change(&self, change: impl FnOnce(&mut State)) {
        let mut state = self.state();
        change(&mut state);
        state.refresh();
    }

    fn update(&self, progress: &Progress) {
        self.change(|state| state.message = Some(worded(progress)));
    }

    fn show(&self) {
        self.change(|state| state.due = true);
    }

    fn close(&self) {
        self.change(|state| state.closed = true);
    }
}

/// Standard input; no progress is drawn while it is awaited.
struct Input(Arc<Display>);

impl io::Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.change(|state| state.waiting = true);
        let length = io::stdin().read(buffer);
        self.0.change(|state| state.waiting = matches!(length, Ok(1..)));
        length
    }
}

/// Standard output. On a terminal, the first result ends the progress display.
struct Output<'a> {
    display: Option<&'a Display>,
}

impl Write for Output<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if let Some(display) = self.display.take() {
            display.close();
        }
        OWES_JSON.store(false, Ordering::Relaxed);
        io::stdout().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}

/// Standard error, written above the progress display.
struct Messages<'a>(&'a Display);

impl Write for Messages<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &self.0.state().bar {
            Some(bar) => bar.suspend(|| io::stderr().write(bytes)),
            None => io::stderr().write(bytes),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
