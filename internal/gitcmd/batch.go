package gitcmd

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"os/exec"
	"strings"
	"sync"
)

// Batch is a git process that answers one request after another, such as cat-file --batch.
// It starts at the first request, and anew after a failure. It is safe for concurrent use.
type Batch struct {
	ctx    context.Context
	cancel context.CancelFunc
	git    Git
	args   []string

	mu      sync.Mutex
	running *process
}

type process struct {
	cmd    *exec.Cmd
	cancel context.CancelFunc
	stdin  io.Writer
	stdout *bufio.Reader
	stderr bytes.Buffer
}

// Batch prepares a process that lives until Close, or until ctx is cancelled.
func (g Git) Batch(ctx context.Context, args ...string) *Batch {
	ctx, cancel := context.WithCancel(ctx)
	return &Batch{ctx: ctx, cancel: cancel, git: g.With("GIT_FLUSH=1"), args: args}
}

// Line sends a request of one line, and returns a reply of one line.
func (b *Batch) Line(request string) (reply string, err error) {
	err = b.Ask(request, func(r *bufio.Reader) (err error) {
		reply, err = r.ReadString('\n')
		return err
	})
	return strings.TrimSuffix(reply, "\n"), err
}

// Ask sends a request of one line. read must consume the whole reply, or return an error.
func (b *Batch) Ask(request string, read func(*bufio.Reader) error) error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if err := b.start(); err != nil {
		return failure(b.ctx, b.args, err, "")
	}
	_, err := io.WriteString(b.running.stdin, request+"\n")
	died := err != nil
	if !died {
		if err = read(b.running.stdout); err == nil {
			return nil
		}
		died = errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)
	}
	if stderr := b.stop(); died {
		return failure(b.ctx, b.args, errors.New("ended without an answer"), stderr)
	}
	return err
}

// Close ends the process, and waits for it. Later requests fail.
func (b *Batch) Close() {
	b.cancel()
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.running != nil {
		b.stop()
	}
}

func (b *Batch) start() error {
	if b.running != nil {
		return b.ctx.Err()
	}
	p := &process{}
	var ctx context.Context
	ctx, p.cancel = context.WithCancel(b.ctx)
	p.cmd = b.git.command(ctx, b.args)
	if err := p.start(); err != nil {
		p.cancel()
		return err
	}
	b.running = p
	return nil
}

func (p *process) start() (err error) {
	p.cmd.Stderr = &p.stderr
	if p.stdin, err = p.cmd.StdinPipe(); err != nil {
		return err
	}
	stdout, err := p.cmd.StdoutPipe()
	if err != nil {
		return err
	}
	p.stdout = bufio.NewReader(stdout)
	return p.cmd.Start()
}

func (b *Batch) stop() (stderr string) {
	p := b.running
	b.running = nil
	p.cancel()
	_ = p.cmd.Wait() // it was told to stop, so its status says nothing
	return p.stderr.String()
}
