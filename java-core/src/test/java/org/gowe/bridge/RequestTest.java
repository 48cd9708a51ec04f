package org.gowe.bridge;

import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.gowe.math.Work;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class RequestTest {
    @Test
    @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void aWorkerStopsOnceTheFolderOfItsStopFileHasGone(@TempDir Path scratch) throws IOException {
        Path folder = Files.createDirectory(scratch.resolve("session"));
        Work work = new Request(Map.of("threads", DoubleBuffer.wrap(new double[] {1}),
            "stop_file", new String[] {folder.resolve("stop").toString()}), () -> false).work;
        Files.delete(folder);
        assertThrows(CancellationException.class, () -> {
            while (true) {
                work.checkpoint();
            }
        });
    }
}
