package org.gowe.bridge;

import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.gowe.math.Work;

/** Routes a call from R. Whatever goes wrong comes back as a sentence under the name "error". */
final class Operations {
    private Operations() { }

    static Reply run(String operation, Map<String, Object> arguments, BooleanSupplier stopRequested) {
        Work earlier = Work.serve(null);
        try {
            Request request = new Request(arguments, stopRequested);
            Work.serve(request.work);
            String name = operation.substring(operation.indexOf('.') + 1);
            Reply reply = switch (operation.substring(0, operation.indexOf('.'))) {
                case "law" -> LawOperations.run(name, request);
                case "data" -> DataOperations.run(name, request);
                case "formula" -> FormulaOperations.run(name, request);
                case "objective" -> ObjectiveOperations.run(name, request);
                case "fit" -> FitOperations.run(name, request);
                case "infer" -> InferenceOperations.run(name, request);
                case "gof" -> GoodnessOperations.run(name, request);
                case "study" -> StudyOperations.run(name, request);
                case "registry" -> RegistryOperations.run(name, request);
                default -> throw unknown(operation);
            };
            request.requireAllRead();
            return reply;
        } catch (RuntimeException | Error e) {
            return failure(e);
        } finally {
            Work.serve(earlier);
        }
    }

    static IllegalStateException unknown(String operation) {
        return new IllegalStateException("no operation " + operation);
    }

    /** A refusal of what was asked can be worked around. Anything else is marked as fatal. */
    static Reply failure(Throwable failure) {
        Reply reply = new Reply().put("error", explain(failure));
        return failure instanceof IllegalArgumentException || failure instanceof ArithmeticException ? reply
            : reply.put("fatal", "");
    }

    static String explain(Throwable failure) {
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory (its heap is " + (Runtime.getRuntime().maxMemory() >> 20) + " MB). In a new "
                + "R session, run options(java.parameters = \"-Xmx4g\") before anything uses Java";
        }
        if (failure instanceof IllegalArgumentException || failure instanceof CancellationException
            || failure instanceof ArithmeticException) {
            return String.valueOf(failure.getMessage());
        }
        return "gowe could not complete this call (" + failure.getClass().getSimpleName() + ": " + failure.getMessage()
            + "). If an object was edited by hand, make it again; otherwise please report this, with the call";
    }
}
