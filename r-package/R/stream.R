# The state of R's random numbers; NULL before the first is drawn.
random_stream <- function() get0(".Random.seed", globalenv(), inherits = FALSE)

restore_stream <- function(saved) {
  global <- globalenv()
  if (identical(saved, random_stream())) return()
  if (is.null(saved)) rm(".Random.seed", envir = global) else global[[".Random.seed"]] <- saved
}
