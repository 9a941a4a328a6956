//! Long work, done without the GIL while the calling thread listens for Ctrl-C.

use std::cell::OnceCell;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, mpsc};
use std::time::Duration;

use orbitrace::commands::Failure;
use orbitrace::{ForceError, Interrupt};
use pyo3::prelude::*;

const LISTENING_INTERVAL: Duration = Duration::from_millis(20);
/// That of a main thread, since a Python force may need as much.
const STACK_BYTES: usize = 8 << 20;

pyo3::import_exception!(orbitrace._errors, InputError);
pyo3::import_exception!(orbitrace._errors, RunError);

pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// What the threads of one call from Python share.
#[derive(Default)]
struct Call {
    is_stopped: AtomicBool,
    /// The library turns some errors into text and retries after others, so this goes around it.
    exception: Mutex<Option<PyErr>>,
}

impl Call {
    fn stop(&self, exception: PyErr) {
        lock(&self.exception).get_or_insert(exception);
        self.is_stopped.store(true, Ordering::Relaxed);
    }
}

thread_local! {
    /// One scenario may serve calls from several threads, and each must stop alone.
    static CALL: OnceCell<Arc<Call>> = const { OnceCell::new() };
}

/// Stops whichever call the asking thread works for.
pub(crate) fn interrupt() -> Interrupt {
    let is_stopped = |call: &Arc<Call>| call.is_stopped.load(Ordering::Relaxed);
    Interrupt::when(move || CALL.with(|call| call.get().is_some_and(is_stopped)))
}

/// Ends this thread's call with an exception from the user's code.
pub(crate) fn abandon(exception: PyErr) -> ForceError {
    CALL.with(|call| call.get().map(|call| call.stop(exception)));
    Box::new(orbitrace::Error::Interrupted)
}

pub(crate) fn input_error(message: impl ToString) -> PyErr {
    InputError::new_err(message.to_string())
}

pub(crate) fn json(outcome: &impl serde::Serialize) -> Result<String, Failure> {
    serde_json::to_string(outcome).map_err(Failure::input)
}

/// For work on one thread. Python gets the warnings that the work adds to its list, even if it fails.
pub(crate) fn serial<T: Send>(
    py: Python<'_>,
    work: impl FnOnce(&mut Vec<String>) -> Result<T, Failure> + Send,
) -> PyResult<T> {
    on_threads(py, 1, None, work)
}

/// For work that uses rayon. Zero threads are as many as it would choose.
/// `listener` is called now and then on the caller's thread, and its exception stops the work.
///
/// The pool is the call's own, so that none is left without its threads after a `fork`.
pub(crate) fn on_threads<T: Send>(
    py: Python<'_>,
    threads: usize,
    listener: Option<&Py<PyAny>>,
    work: impl FnOnce(&mut Vec<String>) -> Result<T, Failure> + Send,
) -> PyResult<T> {
    let call = Arc::new(Call::default());
    let enter = |thread: rayon::ThreadBuilder| {
        CALL.with(|own| _ = own.set(call.clone()));
        // This keeps a thread state, which each use of a Python force would else make anew.
        Python::attach(|py| py.detach(|| thread.run()));
    };
    let mut warnings = Vec::new();
    let supervise = |pool: &rayon::ThreadPool| {
        let ((sender, receiver), warnings) = (mpsc::channel(), &mut warnings);
        pool.in_place_scope(|scope| {
            scope.spawn(move |_| _ = sender.send(work(warnings)));
            loop {
                match receiver.recv_timeout(LISTENING_INTERVAL) {
                    Err(mpsc::RecvTimeoutError::Timeout) => {}
                    received => return received.ok(),
                }
                let listen = |py: Python<'_>| {
                    py.check_signals()?;
                    listener.iter().try_for_each(|it| it.call0(py).map(drop))
                };
                if let Err(exception) = Python::attach(listen) {
                    call.stop(exception);
                }
            }
        })
    };
    let outcome = py.detach(|| {
        let builder = rayon::ThreadPoolBuilder::new().num_threads(threads);
        builder
            .stack_size(STACK_BYTES)
            .build_scoped(enter, supervise)
    });
    if let Some(exception) = lock(&call.exception).take() {
        return Err(exception);
    }
    let outcome =
        outcome.map_err(|error| RunError::new_err(format!("cannot start a thread: {error}")))?;
    let result = outcome.ok_or_else(|| RunError::new_err("the work gave no result"))?;
    let errors = py.import("orbitrace._errors")?;
    errors.call_method1("warn", (warnings,))?;
    result.or_else(|failure| {
        let arguments = (matches!(failure, Failure::Input(_)), failure.to_string());
        let exception = errors.call_method1("failure", arguments)?;
        Err(PyErr::from_value(exception))
    })
}
