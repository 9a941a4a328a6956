mod interface;
mod dust_drag;
mod ensemble_1;
mod library_1;
mod library_2;
mod library_3;
mod library_4;
mod library_5;
