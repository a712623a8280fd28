#include "sip/loop.h"

#include <errno.h>
#include <semaphore.h>
#include <signal.h>
#include <sofia-sip/su_log.h>
#include <unistd.h>

#include "base/log.h"
#include "channel/thread.h"

struct sip_loop {
  pthread_t thread;
  su_root_t *root;
  struct task *starting;
  pid_t process;
  size_t holders;
};

struct task {
  task_function *begin;
  void *argument;
  sem_t finished;
  plenum_status status;
  char *message;
};

struct posting {
  loop_function *function;
  void *argument;
};

/* sofia-sip exports this, but declares it in no header. */
extern int su_socket_close_on_exec;

static pthread_mutex_t shared_lock = PTHREAD_MUTEX_INITIALIZER;
static struct sip_loop *shared;

void task_finish(struct task *task, plenum_status status) {
  task->status = status;
  task->message = status ? copy_text(plenum_last_error()) : NULL;
  sem_post(&task->finished);
}

static plenum_status task_wait(struct task *task) {
  while (sem_wait(&task->finished) != 0)
    continue;
  sem_destroy(&task->finished);
  if (task->status)
    set_last_error("%s", task->message);
  free(task->message);
  return task->status;
}

__attribute__((format(printf, 2, 0))) static void log_sofia(void *stream, const char *format,
                                                            va_list arguments) {
  (void)stream;
  char *text = format_text_list(format, arguments);
  char *rest = text;
  for (char *line; (line = strsep(&rest, "\n"));)
    if (*line)
      log_debug("sofia-sip: %s", line);
  free(text);
}

static void configure_sofia(void) {
  su_log_redirect(NULL, log_sofia, NULL);
  su_socket_close_on_exec = 1;
}

void keeping_sigpipe(loop_function *function, void *argument) {
  static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;
  struct sigaction chosen;
  pthread_mutex_lock(&lock);
  sigaction(SIGPIPE, NULL, &chosen);
  function(argument);
  sigaction(SIGPIPE, &chosen, NULL);
  pthread_mutex_unlock(&lock);
}

static void create_root(void *argument) {
  struct sip_loop *loop = argument;
  su_init();
  loop->root = su_root_create(NULL);
}

static void *run(void *argument) {
  static pthread_once_t configured = PTHREAD_ONCE_INIT;
  struct sip_loop *loop = argument;
  pthread_once(&configured, configure_sofia);
  keeping_sigpipe(create_root, loop);
  su_root_t *root = loop->root;
  task_finish(loop->starting,
              root ? PLENUM_OK
                   : failure(PLENUM_CONNECTION_FAILED, "cannot start SIP: %s", strerror(errno)));
  if (root) {
    su_root_run(root);
    su_root_destroy(root);
  }
  return NULL;
}

plenum_status sip_loop_start(struct sip_loop **started) {
  struct task starting = {0};
  sem_init(&starting.finished, 0, 0);
  struct sip_loop *loop = NEW(struct sip_loop);
  loop->starting = &starting;
  loop->process = getpid();
  bool has_thread = thread_start(&loop->thread, "plenum-sip", run, loop) == PLENUM_OK;
  plenum_status status = has_thread ? task_wait(&starting) : PLENUM_CONNECTION_FAILED;
  loop->starting = NULL;
  if (status == PLENUM_OK) {
    *started = loop;
    return PLENUM_OK;
  }
  if (has_thread)
    pthread_join(loop->thread, NULL);
  free(loop);
  return status;
}

static void leave(void *root) {
  su_root_break(root);
}

void sip_loop_stop(struct sip_loop *loop) {
  sip_loop_post(loop, leave, loop->root);
  pthread_join(loop->thread, NULL);
  free(loop);
}

plenum_status sip_loop_hold_shared(struct sip_loop **loop) {
  pthread_mutex_lock(&shared_lock);
  /* A forked child has its parent's loop, but not the thread. */
  bool running = shared && shared->process == getpid();
  plenum_status status = running ? PLENUM_OK : sip_loop_start(&shared);
  if (status == PLENUM_OK) {
    shared->holders++;
    *loop = shared;
  }
  pthread_mutex_unlock(&shared_lock);
  return status;
}

void sip_loop_release_shared(struct sip_loop *loop) {
  pthread_mutex_lock(&shared_lock);
  if (--loop->holders == 0) {
    shared = NULL;
    sip_loop_stop(loop);
  }
  pthread_mutex_unlock(&shared_lock);
}

su_root_t *sip_loop_root(const struct sip_loop *loop) {
  return loop->root;
}

static void deliver(su_root_magic_t *magic, su_msg_r message, su_msg_arg_t *data) {
  (void)magic, (void)message;
  const struct posting *posting = data;
  posting->function(posting->argument);
}

void sip_loop_post(struct sip_loop *loop, loop_function *function, void *argument) {
  su_msg_r message = SU_MSG_R_INIT;
  if (su_msg_create(message, su_root_task(loop->root), su_task_null, deliver,
                    sizeof(struct posting)) != 0)
    abort(); /* out of memory */
  *(struct posting *)su_msg_data(message) = (struct posting){function, argument};
  su_msg_send(message);
}

static void begin_task(void *argument) {
  struct task *task = argument;
  task->begin(task, task->argument);
}

plenum_status sip_loop_await(struct sip_loop *loop, task_function *begin, void *argument) {
  struct task task = {.begin = begin, .argument = argument};
  sem_init(&task.finished, 0, 0);
  sip_loop_post(loop, begin_task, &task);
  return task_wait(&task);
}
