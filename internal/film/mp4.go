package film

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// writeMP4 pipes the frames through ffmpeg, which needs a file that it can seek in.
func writeMP4(ctx context.Context, w io.Writer, s Spec, frames Frames) error {
	program, err := exec.LookPath("ffmpeg")
	if err != nil {
		return errors.New("an MP4 needs the program ffmpeg, which is not on the PATH; install it, or record a .gif or numbered .png files")
	}
	folder, err := os.MkdirTemp("", "homothet-")
	if err != nil {
		return scratchError(err)
	}
	defer func() { _ = os.RemoveAll(folder) }()
	path := filepath.Join(folder, "film.mp4")
	if err := pipe(ctx, exec.CommandContext(ctx, program, ffmpegArguments(s, path)...), frames); err != nil {
		return err
	}
	f, err := os.Open(path)
	if err != nil {
		return scratchError(err)
	}
	_, err = io.Copy(w, f)
	return cmp.Or(err, f.Close())
}

// ffmpegArguments asks for what every player and slide program shows, in the right
// colours. The codec is ffmpeg's choice, which is H.264 if it has that.
func ffmpegArguments(s Spec, path string) []string {
	return []string{
		"-loglevel", "error", "-f", "rawvideo", "-pixel_format", "rgba",
		"-video_size", fmt.Sprintf("%dx%d", s.Size.X, s.Size.Y), "-framerate", strconv.Itoa(s.FPS), "-i", "pipe:0",
		"-vf", "scale=out_color_matrix=bt709:flags=accurate_rnd", "-pix_fmt", "yuv420p", "-crf", "18",
		"-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "iec61966-2-1",
		"-movflags", "+faststart", "file:" + path,
	}
}

func pipe(ctx context.Context, ffmpeg *exec.Cmd, frames Frames) error {
	var complaint strings.Builder
	ffmpeg.Stderr = &complaint
	in, err := ffmpeg.StdinPipe()
	if err == nil {
		err = ffmpeg.Start()
	}
	if err != nil {
		return fmt.Errorf("ffmpeg does not start: %w", err)
	}
	for img := range frames {
		if _, err = in.Write(img.Pix); err != nil {
			break
		}
	}
	_ = in.Close() // Wait tells more
	if err = cmp.Or(ffmpeg.Wait(), err); err != nil {
		err = fmt.Errorf("ffmpeg failed (%w): %s", err, strings.TrimSpace(complaint.String()))
	}
	return cmp.Or(ctx.Err(), err)
}
